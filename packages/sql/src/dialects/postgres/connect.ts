import type { Client, QueryArrayConfig, QueryArrayResult } from 'pg';
import { type Connection, type Driver, type Failure, Fault } from '../../contract/driver';
import type { DriverOptions, Origin } from '../../contract/engine';
import { same } from '../../contract/sql-type';
import { openPool } from '../../shared/open-pool';
import { guardConnection, type Wire } from '../../shared/servers';
import { cancelStatement } from './cancel-statement';
import { createStatementNames } from './create-statement-names';
import { diagnose, whyUnreachable } from './diagnose';
import { isPooled, searchPathError, whyPoolerRefused } from './pooler';

/** Every value comes as text, whatever parsers the application has set. */
const AS_TEXT = { getTypeParser: () => same } as unknown as QueryArrayConfig['types'];

const ENDING = new Set<Failure['kind']>(['lost', 'timeout', 'deadlock', 'stale']);

const survives = ({ kind }: Failure): boolean => !ENDING.has(kind);

export function connect(origin: Origin, options: DriverOptions): Driver {
  const pool = openPool<Client>(
    origin,
    options.logger,
    error => whyPoolerRefused(error) ?? whyUnreachable(error),
  );
  const names = createStatementNames(options);
  const { preparedStatements, schemas } = options.given;
  const preparesByDefault = options.prepares && preparedStatements === undefined;
  const needsSearchPath = Boolean(pool.client.config.searchPath) && !schemas;
  let mayMeetPooler = preparesByDefault || needsSearchPath;

  const wireOf = (client: Client): Wire => ({
    send({ sql, bindings, isReusable, isNative }, done) {
      if (isNative) {
        return client.query(sql, bindings as unknown[], (error, results) =>
          error ? done(error) : done(null, { rows: [], records: [results].flat().at(-1)?.rows, affected: 0 }),
        );
      }
      const name = isReusable ? names.nameFor(client, sql) : undefined;
      const query = {
        text: sql,
        name,
        values: bindings as unknown[],
        rowMode: 'array',
        types: AS_TEXT,
      } as const;
      client.query(query, (error: Error | null, result: QueryArrayResult) => {
        const stale = error && name ? names.recover(error) : undefined;
        if (error) done(stale ? new Fault(stale, error) : error);
        else if (sql === 'commit' && result.command !== 'COMMIT') done(new Fault({ kind: 'aborted' }));
        else done(null, { rows: result.rows, affected: result.rowCount ?? 0 });
      });
    },
    cancel: () => cancelStatement(client),
    destroy: () => void client.connection.stream.destroy(),
  });

  /** Asked before the first statement, since a write that learns of a pooler by failing cannot always start again. */
  async function lookForPooler(client: Client, connection: Connection, timeMs: number): Promise<void> {
    try {
      if (await isPooled(client, connection.run, timeMs)) {
        if (needsSearchPath) throw searchPathError();
        names.turnOff();
      }
      mayMeetPooler = false;
    } catch (error) {
      connection.discard();
      throw error;
    }
  }

  return {
    begin: ['begin'],
    async acquire(_, timeMs) {
      const client = await pool.acquire(timeMs);
      const { run, release, discard, wasIdle } = guardConnection(pool, client, wireOf(client));
      const connection = { run, release, discard, wasIdle, survives };
      if (mayMeetPooler) await lookForPooler(client, connection, timeMs);
      return connection;
    },
    diagnose,
    close: pool.close,
  };
}
