import type { Connection as Client } from 'mysql2';
import type { Commands, Connection, Driver, Failure, Purpose } from '../../../contract/driver';
import { type DriverOptions, isShared, type PoolSource } from '../../../contract/engine';
import { COMMON_COMMANDS } from '../../common/driver/commands';
import { openPool } from '../../common/driver/open-pool';
import { createServerConnection } from '../../common/driver/server-connection';
import { classifyError, explainConnectError } from './classify-error';
import { createAdapter } from './create-adapter';
import { negotiation } from './negotiation';

/**
 * These SQL modes would alter text, or reject a zero date that is already stored. TRADITIONAL implies some of
 * them.
 */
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

/**
 * Session settings: no value is truncated, an id of 0 is stored as given, a TIMESTAMP is read in UTC, and
 * text has all of Unicode.
 */
const SET_SESSION = `set time_zone = '+00:00', autocommit = 1,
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
const SAVE_SESSION = `select @@autocommit, ${TEXT_SETTINGS.map(name => `@@${name}`).join(', ')}`;
const RESTORE_SESSION = `set ${TEXT_SETTINGS.map(name => `${name} = ?`).join(', ')}`;

/** READ COMMITTED, as in PostgreSQL: a statement that follows a lock must see what was committed while it waited. */
const COMMANDS: Commands = {
  ...COMMON_COMMANDS,
  begin: ['set transaction isolation level read committed', 'start transaction'],
};

/**
 * Failures that end the transaction. `busy` is one, since a server setting decides whether a lock timeout
 * rolls it back.
 */
const ENDS_TRANSACTION = new Set<Failure['kind']>([
  'lost',
  'timeout',
  'abandoned',
  'cancelled',
  'deadlock',
  'busy',
]);

const keepsTransaction = ({ kind }: Failure): boolean => !ENDS_TRANSACTION.has(kind);

export function connect(poolSource: PoolSource, { logger, preparesStatements }: DriverOptions): Driver {
  const pool = openPool<Client>(poolSource, { logger, explainConnectError, negotiation });
  const configured = new WeakSet<Client>();

  async function acquire(purpose: Purpose, timeMs: number): Promise<Connection> {
    const client = await pool.acquire(purpose, timeMs);
    const connection = createServerConnection(pool, client, createAdapter(client, pool, preparesStatements));
    const { run, discard, wasIdle, wasLongIdle } = connection;
    const command = async (sql: string, ...bindings: unknown[]): Promise<unknown[][]> =>
      (await run({ sql, bindings }, timeMs)).rows;
    let saved: unknown[] | undefined;

    async function configureSession(): Promise<void> {
      if (isShared(poolSource)) [saved] = await command(SAVE_SESSION);
      await command(SET_SESSION);
      configured.add(client);
    }

    /** Restores the session settings of a connection that is shared with the application. */
    function release(): void {
      if (!saved) return connection.release();
      const [autocommit, ...texts] = saved;
      configured.delete(client);
      command(`${RESTORE_SESSION}, autocommit = ${Number(autocommit)}`, ...texts).then(
        connection.release,
        discard,
      );
    }

    return {
      run: (...work) => (configured.has(client) ? run(...work) : configureSession().then(() => run(...work))),
      release,
      discard,
      wasIdle,
      wasLongIdle,
      keepsTransaction,
    };
  }

  return { commands: COMMANDS, acquire, classifyError, close: pool.close };
}
