import type { Client, Submittable } from 'pg';

export interface RowQueryConfig {
  readonly text: string;
  /** The name of its prepared statement. */
  readonly name?: string;
  readonly values: readonly unknown[];
  /** Takes the rows as they arrive, and the result then has none. */
  readonly onRow?: (row: unknown[]) => void;
}

export interface RowResult {
  readonly rows: unknown[][];
  /** The server's tag for the statement, such as `UPDATE 3`. */
  readonly tag: string;
}

type Done = (error: Error | null, result: RowResult) => void;

interface PgQuery extends Submittable {
  name?: string;
}

type PgQueryClass = new (
  text: string,
  values: readonly unknown[],
  callback: (error: Error | null) => void,
) => PgQuery;
type RowQueryClass = new (config: RowQueryConfig, done: Done) => PgQuery;

/**
 * pg's own query, with handlers that keep each row as the protocol gives it: as text, whatever parsers the application
 * has set. That spares a copy of the configuration, of every row and of every column's description.
 */
const extend = (Query: PgQueryClass): RowQueryClass =>
  class RowQuery extends Query {
    private readonly kept: unknown[][] = [];
    private readonly onRow: RowQueryConfig['onRow'];
    private tag = '';

    constructor({ text, name, values, onRow }: RowQueryConfig, done: Done) {
      super(text, values, error => done(error, { rows: this.kept, tag: this.tag }));
      this.name = name;
      this.onRow = onRow;
    }

    handleRowDescription(): void {}

    handleDataRow({ fields }: { fields: unknown[] }): void {
      if (this.onRow) this.onRow(fields);
      else this.kept.push(fields);
    }

    handleCommandComplete({ text }: { text: string }): void {
      this.tag = text;
    }
  };

/** By the class of the client, which may come from the application's own copy of pg. */
const classes = new WeakMap<object, RowQueryClass>();

export function queryRows(client: Client, config: RowQueryConfig, done: Done): void {
  const { constructor } = client;
  let RowQuery = classes.get(constructor);
  if (!RowQuery)
    classes.set(constructor, (RowQuery = extend((constructor as unknown as { Query: PgQueryClass }).Query)));
  client.query(new RowQuery(config, done));
}
