import type { Connection as Client } from 'mysql2';
import type { Connection, Driver, Failure } from '../../contract/driver';
import type { DriverOptions, Origin } from '../../contract/engine';
import { isShared, openPool } from '../../shared/open-pool';
import { guardConnection } from '../../shared/servers';
import { diagnose, whyUnreachable } from './diagnose';
import { wireOf } from './wire-of';

/** No value is cut to fit, an id of 0 is stored as given, and a TIMESTAMP is never seen through a zone. */
const SETTINGS = `set time_zone = '+00:00', autocommit = 1,
  sql_mode = concat_ws(',', nullif(@@sql_mode, ''), 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO')`;

/** As in PostgreSQL, a statement that follows a lock must see what was committed while it waited. */
const BEGIN = ['set transaction isolation level read committed', 'start transaction'];

/** After a wait for a lock, a setting of the server's decides whether the transaction is still there. */
const ENDING = new Set<Failure['kind']>(['lost', 'timeout', 'deadlock', 'busy']);

const survives = ({ kind }: Failure): boolean => !ENDING.has(kind);

export function connect(origin: Origin, { logger, prepares }: DriverOptions): Driver {
  const pool = openPool<Client>(origin, logger, whyUnreachable);
  const adjusted = new WeakSet<Client>();

  async function acquire(_: unknown, timeMs: number): Promise<Connection> {
    const client = await pool.acquire(timeMs);
    const guarded = guardConnection(pool, client, wireOf(client, pool.client, prepares));
    const { run, discard, wasIdle } = guarded;
    const command = async (sql: string, ...bindings: unknown[]): Promise<unknown[][]> =>
      (await run({ sql, bindings }, timeMs)).rows;
    let saved: unknown[] | undefined;

    async function adjust(): Promise<void> {
      if (isShared(origin)) [saved] = await command('select @@time_zone, @@sql_mode, @@autocommit');
      await command(SETTINGS);
      adjusted.add(client);
    }

    /** The application gets its connection back as it was. */
    function release(): void {
      if (!saved) return guarded.release();
      const [zone, modes, autocommit] = saved;
      adjusted.delete(client);
      command(`set time_zone = ?, sql_mode = ?, autocommit = ${Number(autocommit)}`, zone, modes).then(
        guarded.release,
        discard,
      );
    }

    return {
      run: (statement, limit) =>
        adjusted.has(client) ? run(statement, limit) : adjust().then(() => run(statement, limit)),
      release,
      discard,
      wasIdle,
      survives,
    };
  }

  return { begin: BEGIN, acquire, diagnose, close: pool.close };
}
