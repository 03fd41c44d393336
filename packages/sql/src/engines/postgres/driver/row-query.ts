import type { Client, Connection, Submittable } from 'pg';
import { serialize } from 'pg-protocol';

export const BEGIN = 'begin';

export interface RowQueryConfig {
  readonly text: string;
  /** The name of its prepared statement. */
  readonly name?: string;
  readonly values: readonly unknown[];
  /** Takes the rows as they arrive, and the result then has none. */
  readonly onRow?: (row: unknown[]) => void;
  /** Sends `begin` ahead of the statement, in the same round trip. This is called once the server has confirmed it. */
  readonly onBegun?: () => void;
}

export interface RowResult {
  readonly rows: unknown[][];
  /** The server's tag for the statement, such as `UPDATE 3`. */
  readonly tag: string;
}

type Done = (error: Error | null, result: RowResult) => void;

interface PgQuery extends Submittable {
  name?: string;
  requiresPreparation(): boolean;
  hasBeenParsed(connection: Connection): unknown;
  prepare(connection: Connection): void;
}

type PgQueryClass = new (
  text: string,
  values: readonly unknown[],
  callback: (error: Error | null) => void,
) => PgQuery;
type RowQueryClass = new (config: RowQueryConfig, done: Done) => PgQuery;

const BEGIN_MESSAGES = Buffer.concat([
  serialize.parse({ text: BEGIN }),
  serialize.bind(),
  serialize.execute(),
]);
const EXECUTE_AND_SYNC = Buffer.concat([serialize.execute(), serialize.sync()]);

const isText = (value: unknown): boolean => typeof value === 'string' || value === null;

/**
 * pg's own query, with handlers that keep each row as the protocol gives it: as text, whatever parsers the application
 * has set. That spares a copy of the configuration, of every row and of every column's description.
 */
const extend = (Query: PgQueryClass): RowQueryClass =>
  class RowQuery extends Query {
    private readonly config: RowQueryConfig;
    private readonly kept: unknown[][] = [];
    private tag = '';
    private isBeginning: boolean;

    constructor(config: RowQueryConfig, done: Done) {
      super(config.text, config.values, error => done(error, { rows: this.kept, tag: this.tag }));
      this.config = config;
      this.name = config.name;
      this.isBeginning = config.onBegun !== undefined;
    }

    override requiresPreparation(): boolean {
      return this.isBeginning || super.requiresPreparation();
    }

    /** If `begin` fails, the server skips the statement, since no Sync message comes between them. */
    override prepare(connection: Connection): void {
      const { name, values } = this.config;
      // As in pg, a closed socket is reported by its own event.
      if (!connection.stream.writable) return;
      if (this.hasBeenParsed(connection) && values.every(isText)) {
        // The usual case takes one write in place of four, and does not ask for a description of the columns.
        const bind = serialize.bind({ statement: name, values: values as unknown[] });
        const messages = this.isBeginning
          ? [BEGIN_MESSAGES, bind, EXECUTE_AND_SYNC]
          : [bind, EXECUTE_AND_SYNC];
        connection.stream.write(Buffer.concat(messages));
      } else {
        if (this.isBeginning) connection.stream.write(BEGIN_MESSAGES);
        super.prepare(connection);
      }
      // pg would take the answer to the first Parse message as a sign that the statement is prepared.
      if (this.isBeginning) this.name = undefined;
    }

    handleRowDescription(): void {}

    handleDataRow({ fields }: { fields: unknown[] }): void {
      if (this.config.onRow) this.config.onRow(fields);
      else this.kept.push(fields);
    }

    handleCommandComplete({ text }: { text: string }): void {
      this.tag = text;
      if (!this.isBeginning) return;
      this.isBeginning = false;
      this.name = this.config.name;
      this.config.onBegun?.();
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
