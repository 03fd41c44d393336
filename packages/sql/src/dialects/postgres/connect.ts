import type { Client, QueryArrayConfig, QueryArrayResult } from 'pg';
import { type Driver, type Failure, Fault } from '../../contract/driver';
import type { DriverOptions, Origin } from '../../contract/engine';
import { same } from '../../contract/sql-type';
import { openPool } from '../../shared/open-pool';
import { guardConnection, type Wire } from '../../shared/servers';
import { cancelStatement } from './cancel-statement';
import { createStatementNames } from './create-statement-names';
import { diagnose, whyUnreachable } from './diagnose';

/** Every value comes as text, whatever parsers the application has set. */
const AS_TEXT = { getTypeParser: () => same } as unknown as QueryArrayConfig['types'];

const ENDING = new Set<Failure['kind']>(['lost', 'timeout', 'deadlock', 'stale']);

const survives = ({ kind }: Failure): boolean => !ENDING.has(kind);

export function connect(origin: Origin, options: DriverOptions): Driver {
  const pool = openPool<Client>(origin, options.logger, whyUnreachable);
  const names = createStatementNames(options);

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
        if (error) done(name && names.recover(error) ? new Fault({ kind: 'stale' }, error) : error);
        else if (sql === 'commit' && result.command !== 'COMMIT') done(new Fault({ kind: 'aborted' }));
        else done(null, { rows: result.rows, affected: result.rowCount ?? 0 });
      });
    },
    cancel: () => cancelStatement(client),
    destroy: () => void client.connection.stream.destroy(),
  });

  return {
    begin: ['begin'],
    async acquire(_, timeMs) {
      const client = await pool.acquire(timeMs);
      const { run, release, discard, wasIdle } = guardConnection(pool, client, wireOf(client));
      return { run, release, discard, wasIdle, survives };
    },
    diagnose,
    close: pool.close,
  };
}
