import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Client } from 'pg';
import {
  type Commands,
  type Connection,
  type Driver,
  type Failure,
  FailureError,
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
import { queryRows } from './row-query';
import { withSchemaFirst } from './url-schema';

const COMMANDS: Commands = {
  ...COMMON_COMMANDS,
  begin: ['begin'],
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

const keepsTransaction = ({ kind }: Failure): boolean => !ENDS_TRANSACTION.has(kind);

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

  const createAdapter = (client: Client): ConnectionAdapter => ({
    socket: client.connection.stream,
    send({ sql: plain, guardedSql: sql = plain, bindings, isReusable, isRaw }, done, onRow) {
      if (isRaw) {
        return client.query(sql, bindings as unknown[], (error, results) =>
          error ? done(error) : done(null, { rows: [], records: [results].flat().at(-1)?.rows, affected: 0 }),
        );
      }
      const name = isReusable ? names.nameFor(client, sql) : undefined;
      queryRows(client, { text: sql, name, values: bindings, onRow }, (error, { rows, tag }) => {
        const stale = error && name ? names.recover(error) : undefined;
        if (error) done(stale ? new FailureError(stale, error) : error);
        else if (sql === COMMANDS.commit && tag !== 'COMMIT') done(new FailureError({ kind: 'aborted' }));
        else done(null, { rows, affected: Number(tag.slice(tag.lastIndexOf(' ') + 1)) || 0 });
      });
    },
    cancel: ended => cancelStatement(client, pool.client.connectionSettings, ended),
    destroy: () => destroy(client),
  });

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
      const connection = Object.assign(createServerConnection(pool, client, createAdapter(client)), {
        keepsTransaction,
      });
      if (needsPoolerCheck) await detectPooler(client, connection, timeMs);
      return connection;
    },
    classifyError,
    close: pool.close,
  };
}
