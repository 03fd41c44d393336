import type { Connection as Client } from 'mysql2';
import type { Connection, Driver, Failure } from '../../contract/driver';
import type { DriverOptions, Origin } from '../../contract/engine';
import { isShared, openPool } from '../../shared/open-pool';
import { guardConnection } from '../../shared/servers';
import { diagnose, whyUnreachable } from './diagnose';
import { wireOf } from './wire-of';

/** These would change text on its way, or refuse a zero date that is there already. TRADITIONAL implies some. */
const UNWANTED_MODES = [
  'EMPTY_STRING_IS_NULL',
  'PAD_CHAR_TO_FULL_LENGTH',
  'NO_ZERO_DATE',
  'NO_ZERO_IN_DATE',
  'TRADITIONAL',
];
const OTHER_MODES = UNWANTED_MODES.reduce(
  (modes, mode) => `replace(${modes}, '${mode}', 'STRICT_ALL_TABLES')`,
  '@@sql_mode',
);

/** No value is cut to fit, an id of 0 is stored as given, a TIMESTAMP is never seen through a zone, and text has all of Unicode. */
const SETTINGS = `set time_zone = '+00:00', autocommit = 1,
  character_set_client = utf8mb4, character_set_results = utf8mb4,
  collation_connection = if(@@character_set_connection = 'utf8mb4', @@collation_connection, 'utf8mb4_general_ci'),
  sql_mode = concat_ws(',', nullif(${OTHER_MODES}, ''), 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO')`;

const TEXT_SETTINGS = [
  'time_zone',
  'sql_mode',
  'character_set_client',
  'character_set_results',
  'collation_connection',
];
const SAVE = `select @@autocommit, ${TEXT_SETTINGS.map(name => `@@${name}`).join(', ')}`;
const RESTORE = `set ${TEXT_SETTINGS.map(name => `${name} = ?`).join(', ')}`;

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
      if (isShared(origin)) [saved] = await command(SAVE);
      await command(SETTINGS);
      adjusted.add(client);
    }

    /** The application gets its connection back as it was. */
    function release(): void {
      if (!saved) return guarded.release();
      const [autocommit, ...texts] = saved;
      adjusted.delete(client);
      command(`${RESTORE}, autocommit = ${Number(autocommit)}`, ...texts).then(guarded.release, discard);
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
