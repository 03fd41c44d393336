import { CoppiceError, didYouMean, isRecord, quote } from '@coppice/core';

/** A URL, a knex config, or the application's own knex instance. */
export type SqlSource = string | { readonly client?: unknown; readonly connection?: unknown };

/** One statement that was sent to the database, whether or not it succeeded. */
export interface QueryEvent {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  readonly durationMs: number;
}

export interface SqlDataSourceOptions {
  /** The PostgreSQL schemas to read. By default, those of the search path. */
  readonly schemas?: readonly string[];
  /** Keys for views and keyless tables, by collection: `{ open_order: ['id'] }`. */
  readonly primaryKeys?: Readonly<Record<string, readonly string[]>>;
  /** The key of every view and table that declares none and has these columns, such as `['id']`. */
  readonly defaultPrimaryKey?: readonly string[];
  /** Reads `decimal` columns as text, such as `'1.50'`, and `bigint` too except on MySQL, as their drivers do. */
  readonly numbersAsText?: boolean;
  /** Columns such as a `tinyint(1)` that hold numbers and not booleans, by table: `{ task: ['stage'] }`. */
  readonly numberColumns?: Readonly<Record<string, readonly string[]>>;
  /** URLs or knex configs of PostgreSQL streaming replicas. Reads outside a write go to them in turn. */
  readonly replicas?: readonly SqlSource[];
  /** Whether a server keeps statements prepared. By default it does, except for a knex instance or behind a pooler. */
  readonly preparedStatements?: boolean;
  readonly onQuery?: (event: QueryEvent) => void;
}

const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every(name => typeof name === 'string');

const isNamesByTable = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isNames);

const isFlag = (value: unknown): boolean => typeof value === 'boolean';

const RULES = new Map<string, readonly [(value: unknown) => boolean, string]>([
  ['schemas', [isNames, 'a list of names']],
  ['primaryKeys', [isNamesByTable, "an object such as { my_view: ['id'] }"]],
  ['defaultPrimaryKey', [isNames, 'a list of names']],
  ['numbersAsText', [isFlag, 'true or false']],
  ['numberColumns', [isNamesByTable, "an object such as { task: ['stage'] }"]],
  ['replicas', [Array.isArray, 'a list of URLs or knex configs']],
  ['preparedStatements', [isFlag, 'true or false']],
  ['onQuery', [value => typeof value === 'function', 'a function']],
]);

export function assertValidOptions(options: SqlDataSourceOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const rule = RULES.get(name);
    if (!rule) {
      const hint = didYouMean(name, RULES.keys());
      throw new CoppiceError('invalid_setup', `createSqlDataSource has no option ${quote(name)}.${hint}`);
    }
    const [isRight, expected] = rule;
    if (!isRight(value)) throw new CoppiceError('invalid_setup', `The option ${name} must be ${expected}.`);
  }
}
