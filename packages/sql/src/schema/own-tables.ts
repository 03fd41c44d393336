import { CoppiceError, DEFAULT_HISTORY_TABLE, DEFAULT_SAVED_VIEWS_TABLE, quote } from '@coppice/core';
import type { HistoryColumnTypes } from '../contract/dialect';
import type { Introspection } from '../contract/engine';
import type { TableInfo } from '../contract/table-info';
import { qualifiedTableName } from './look-up';

/** A table that Coppice keeps for itself in the application's database. It is never a collection. */
export interface OwnTable {
  readonly title: string;
  /** The option of `createAgent` that asks for it. */
  readonly option: string;
  /** A table of this name is set apart even while the option is off. */
  readonly defaultName: string;
  readonly columns: (types: HistoryColumnTypes) => Record<string, string>;
  /** Its indexes are declared as constraints, so that one atomic statement creates everything on every engine. */
  readonly constraints: string;
}

export const HISTORY: OwnTable = {
  title: 'history table',
  option: 'audit',
  defaultName: DEFAULT_HISTORY_TABLE,
  columns: ({ id, text }) => ({
    id,
    format: 'integer not null',
    change_id: 'varchar(36) not null',
    changed_at: 'varchar(32) not null',
    caller: text,
    collection: text,
    record_hash: 'varchar(64) not null',
    action: 'varchar(8) not null',
    record_before: text,
    record_after: text,
  }),
  constraints: 'unique (change_id, id), unique (record_hash, id)',
};

export const SAVED_VIEWS: OwnTable = {
  title: 'table of saved views',
  option: 'savedViews',
  defaultName: DEFAULT_SAVED_VIEWS_TABLE,
  columns: ({ text }) => ({
    id: 'varchar(36) not null primary key',
    format: 'integer not null',
    collection: text,
    collection_hash: 'varchar(64) not null',
    owner_hash: 'varchar(64)',
    author_hash: 'varchar(64)',
    name: text,
    shared_with: text,
    state: text,
  }),
  constraints: 'unique (collection_hash, id)',
};

export function definitionOf(own: OwnTable, name: string, { dialect, defaultSchema }: Introspection): string {
  const columns = Object.entries(own.columns(dialect.historyColumnTypes)).map(
    ([column, type]) => `${dialect.quote(column)} ${type}`,
  );
  const table = qualifiedTableName({ schema: defaultSchema, name }, dialect);
  return `create table if not exists ${table} (${columns.join(', ')}, ${own.constraints})`;
}

export function ownTableError(
  { title }: OwnTable,
  name: string,
  problem: string,
  cause?: unknown,
): CoppiceError {
  return new CoppiceError('invalid_setup', `The ${title} ${quote(name)} ${problem}.`, { cause });
}

export function assertUsable(
  own: OwnTable,
  { name, columns, isWritable }: TableInfo,
  { dialect }: Introspection,
): void {
  const missing = Object.keys(own.columns(dialect.historyColumnTypes)).find(
    wanted => !columns.some(column => column.name === wanted),
  );
  if (missing) {
    const remedy = `If it is a table of your own, give ${own.option} another name`;
    throw ownTableError(own, name, `has no column ${quote(missing)}. ${remedy}`);
  }
  if (!isWritable) throw ownTableError(own, name, "cannot be written by the database's account");
}
