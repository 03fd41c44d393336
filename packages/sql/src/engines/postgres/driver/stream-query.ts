import type { EventEmitter } from 'node:events';
import type { Client, QueryArrayConfig, QueryArrayResult, Submittable } from 'pg';

type Done = (error: Error | null, result: QueryArrayResult) => void;
type QueryClass = new (config: QueryArrayConfig, done: Done) => Submittable & EventEmitter;

/** Runs a query whose rows go to `onRow`, and not into its result. */
export function streamQuery(
  client: Client,
  config: QueryArrayConfig,
  onRow: (row: unknown[]) => void,
  done: Done,
): void {
  // The client may come from the application's own copy of pg.
  const { Query } = client.constructor as unknown as { Query: QueryClass };
  const query = new Query(config, (error, result) => done(error, result && { ...result, rows: [] }));
  query.on('row', (row: unknown[], result: QueryArrayResult) => {
    // pg collects the rows of a query that has a callback, and its `query_timeout` gives one to every query.
    result.rows.pop();
    onRow(row);
  });
  client.query(query);
}
