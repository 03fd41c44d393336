import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Client } from 'pg';
import {
  type Commands,
  type Connection,
  type Driver,
  type Failure,
  FailureError,
  type Result,
} from '../../../contract/driver';
import type { DriverOptions, PoolSource } from '../../../contract/engine';
import { COMMON_COMMANDS } from '../../common/driver/commands';
import { openPool } from '../../common/driver/open-pool';
import { type ConnectionAdapter, createServerConnection } from '../../common/driver/server-connection';
import { cancelStatement } from './cancel-statement';
import { classifyError, explainConnectError } from './classify-error';
import { createStatementNames } from './create-statement-names';
import { negotiation } from './negotiation';
import { explainPoolerError, isPooled, searchPathError } from './pooler';
import { BEGIN, queryRows } from './row-query';
import { withSchemaFirst } from './url-schema';

const COMMANDS: Commands = {
  ...COMMON_COMMANDS,
  begin: [BEGIN],
  checkDeferred: ['set constraints all immediate'],
};

const ENDS_TRANSACTION = new Set<Failure['kind']>([
  'lost',
  'timeout',
  'abandoned',
  'cancelled',
  'deadlock',
  'stale',
]);

const NO_ROWS: Result = { rows: [], affected: 0 };

/** knex, and pg's own pool, drop a client once it has emitted `end`, which follows on the tick after `end()`. */
async function destroy(client: Client): Promise<void> {
  client.connection.stream.destroy();
  await client.end();
  await nextTurn();
}

export function connect(poolSource: PoolSource, options: DriverOptions): Driver {
  const pool = openPool<Client>(withSchemaFirst(poolSource, options.urlSchema), {
    logger: options.logger,
    explainConnectError: error => explainPoolerError(error) ?? explainConnectError(error),
    negotiation,
  });
  const names = createStatementNames(options);
  const { preparedStatements, schemas } = options.sourceOptions;
  const preparesByDefault = options.preparesStatements && preparedStatements === undefined;
  const needsSearchPath = Boolean(pool.client.config.searchPath) && !schemas;
  let needsPoolerCheck = preparesByDefault || needsSearchPath;

  /** `begin` waits for the statement that follows it, so that the two take one round trip. */
  function createConnection(client: Client): Connection {
    let isBeginDue = false;
    const onBegun = (): void => void (isBeginDue = false);

    const send: ConnectionAdapter['send'] = (statement, done, onRow) => {
      const { guardedSql: sql = statement.sql, bindings, isReusable, isRaw } = statement;
      if (isRaw) {
        return client.query(sql, bindings as unknown[], (error, results) =>
          error ? done(error) : done(null, { rows: [], records: [results].flat().at(-1)?.rows, affected: 0 }),
        );
      }
      const name = isReusable ? names.nameFor(client, sql) : undefined;
      const needsBegin = isBeginDue && sql !== BEGIN;
      const config = { text: sql, name, values: bindings, onRow, onBegun: needsBegin ? onBegun : undefined };
      queryRows(client, config, (error, { rows, tag }) => {
        const stale = error && name ? names.recover(error) : undefined;
        if (error) done(stale ? new FailureError(stale, error) : error);
        else if (sql === COMMANDS.commit && tag !== 'COMMIT') done(new FailureError({ kind: 'aborted' }));
        else done(null, { rows, affected: Number(tag.slice(tag.lastIndexOf(' ') + 1)) || 0 });
      });
    };

    const { run, release, discard, wasIdle, wasLongIdle } = createServerConnection(pool, client, {
      socket: client.connection.stream,
      send,
      cancel: ended => cancelStatement(client, pool.client.connectionSettings, ended),
      destroy: () => destroy(client),
    });

    return {
      run(statement, timeMs, controls) {
        // The application's own SQL may be several statements, which cannot share a round trip with another.
        if (statement.isRaw && isBeginDue) {
          return run({ sql: BEGIN, bindings: [] }, timeMs)
            .then(onBegun)
            .then(() => run(statement, timeMs, controls));
        }
        if (statement.isRaw || statement.sql !== BEGIN) return run(statement, timeMs, controls);
        isBeginDue = true;
        return Promise.resolve(NO_ROWS);
      },
      keepsTransaction: ({ kind }) => !isBeginDue && !ENDS_TRANSACTION.has(kind),
      isBeginDue: () => isBeginDue,
      release,
      discard,
      wasIdle,
      wasLongIdle,
    };
  }

  /**
   * Checked before the first statement, since a write that discovers a pooler by failing cannot always be
   * retried.
   */
  async function detectPooler(client: Client, connection: Connection, timeMs: number): Promise<void> {
    try {
      if (await isPooled(client, connection.run, timeMs)) {
        if (needsSearchPath) throw searchPathError();
        names.turnOff();
      }
      needsPoolerCheck = false;
    } catch (error) {
      connection.discard();
      throw error;
    }
  }

  return {
    commands: COMMANDS,
    async acquire(purpose, timeMs) {
      const client = await pool.acquire(purpose, timeMs);
      const connection = createConnection(client);
      if (needsPoolerCheck) await detectPooler(client, connection, timeMs);
      return connection;
    },
    classifyError,
    close: pool.close,
  };
}
