import { CoppiceError, OWN_TABLES, type OwnTableKind, quote } from '@coppice/core';
import type { OwnColumnTypes } from '../contract/dialect';
import type { Introspection } from '../contract/engine';
import type { TableInfo } from '../contract/table-info';
import { qualifiedTableName } from './look-up';

interface Definition {
  readonly title: string;
  readonly columns: (types: OwnColumnTypes) => Record<string, string>;
  /** Its indexes are declared as constraints, so that one atomic statement creates everything on every engine. */
  readonly constraints: string;
}

const DEFINITIONS: Record<OwnTableKind, Definition> = {
  history: {
    title: 'history table',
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
  },
  savedViews: {
    title: 'table of saved views',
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
  },
  approvals: {
    title: 'table of approvals',
    columns: ({ text }) => ({
      id: 'varchar(36) not null primary key',
      format: 'integer not null',
      status: 'varchar(16) not null',
      created_at: 'varchar(32) not null',
      expires_at: 'varchar(32) not null',
      proposer_hash: 'varchar(64) not null',
      summary: text,
      effect: text,
      request: text,
      decision: text,
    }),
    constraints:
      'unique (created_at, id), unique (status, created_at, id), unique (proposer_hash, created_at, id)',
  },
  sessions: {
    title: 'session table',
    columns: () => ({
      id: 'varchar(64) not null primary key',
      format: 'integer not null',
      kind: 'varchar(16) not null',
      tries: 'integer not null',
      expires_at: 'varchar(32) not null',
    }),
    constraints: 'unique (expires_at, id)',
  },
};

export function definitionOf(
  kind: OwnTableKind,
  name: string,
  { dialect, defaultSchema }: Introspection,
): string {
  const own = DEFINITIONS[kind];
  const columns = Object.entries(own.columns(dialect.ownColumnTypes)).map(
    ([column, type]) => `${dialect.quote(column)} ${type}`,
  );
  const table = qualifiedTableName({ schema: defaultSchema, name }, dialect);
  return `create table if not exists ${table} (${columns.join(', ')}, ${own.constraints})`;
}

export function ownTableError(
  kind: OwnTableKind,
  name: string,
  problem: string,
  cause?: unknown,
): CoppiceError {
  return new CoppiceError('invalid_setup', `The ${DEFINITIONS[kind].title} ${quote(name)} ${problem}.`, {
    cause,
  });
}

export function assertUsable(
  kind: OwnTableKind,
  { name, columns, isWritable }: TableInfo,
  { dialect }: Introspection,
): void {
  const missing = Object.keys(DEFINITIONS[kind].columns(dialect.ownColumnTypes)).find(
    wanted => !columns.some(column => column.name === wanted),
  );
  if (missing) {
    const remedy = `If it is a table of your own, give ${OWN_TABLES[kind].option} another name`;
    throw ownTableError(kind, name, `has no column ${quote(missing)}. ${remedy}`);
  }
  if (!isWritable) throw ownTableError(kind, name, "cannot be written by the database's account");
}
