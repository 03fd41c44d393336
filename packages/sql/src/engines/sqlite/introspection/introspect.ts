import { CoppiceError, DEFAULT_ORDERING, groupBy, messageOf, quote } from '@coppice/core';
import type { Introspection, IntrospectionContext } from '../../../contract/engine';
import type { CascadeInfo, IndexInfo, TableInfo } from '../../../contract/table-info';
import { mentionedColumns } from '../../../sql-text/mentioned-columns';
import { hasAction, readAction } from '../../common/catalog-words';
import { dialect } from '../dialect';
import { UNSAMPLED } from '../types/basic-types';
import { withStoredForm } from '../types/with-stored-form';
import { fingerprintCascades } from './fingerprints';
import { readColumns, type TableEntry } from './read-columns';
import { readTriggers } from './read-triggers';

const ENTRIES = `
  select l.name, l.type, s.sql, l.wr,
    (select json_group_array(sql) from sqlite_schema where type = 'trigger' and tbl_name = l.name collate nocase)
  from sqlite_schema as s
  join pragma_table_list as l on l.name = s.name and l.schema = 'main'
  where s.type in ('table', 'view') and l.type <> 'shadow' and substr(s.name, 1, 7) <> 'sqlite_'
  order by l.name`;

const INDEXES = `
  select l.name, l."unique", l.partial, i.name,
    iif(i.name is null, (select sql from sqlite_schema where type = 'index' and name = l.name), null)
  from pragma_index_list(?) as l, pragma_index_info(l.name) as i
  order by l.seq, i.seqno`;

const FOREIGN_KEYS = `
  select id, "from", "table", "to", on_delete, on_update from pragma_foreign_key_list(?) order by id desc, seq`;

type IndexRow = [
  index: string,
  isUnique: bigint,
  isPartial: bigint,
  column: string | null,
  sql: string | null,
];
type KeyRow = [
  id: bigint,
  column: string,
  target: string,
  targetColumn: string | null,
  onDelete: string,
  onUpdate: string,
];

/** SQLite reports a key's actions with the key, so they are kept from the start. */
type SqliteTable = Omit<TableInfo, 'foreignKeys'> & { readonly foreignKeys: readonly CascadeInfo[] };

/** The text between the parenthesis at `start` and the one that closes it. */
function enclosed(sql: string, start: number): string {
  let depth = 0;
  for (const { 0: token, index } of sql.slice(start).matchAll(/'[^']*'|"[^"]*"|[()]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (depth === 0) return sql.slice(start + 1, start + index);
  }
  return '';
}

/** A table's checks. An error reports only the name, and only the CREATE statement has the expression. */
function checksIn(sql: string): { name?: string; sql: string }[] {
  const heads = sql.matchAll(/\b(?:constraint\s+(?:["`[]([^"`\]]+)["`\]]|(\w+))\s*)?check\s*(?=\()/gi);
  return [...heads].map(({ 0: head, 1: quoted, 2: bare, index }) => ({
    name: quoted ?? bare,
    sql: enclosed(sql, index + head.length),
  }));
}

const checkEveryRow = (): string => 'coppice_in_time()';

/** A function call for each row would slow a scan down. The divisor is a prime, since ids often come in round steps. */
const checkSomeRows = (alias: string): string => `(${alias}._rowid_ % 61 or coppice_in_time())`;

async function readTable(context: IntrospectionContext, entry: TableEntry): Promise<SqliteTable> {
  const { name, kind } = entry;
  const triggers = readTriggers(entry);
  const hasTriggers = entry.triggers.length > 0;
  const { columns, primaryKey } = await readColumns(context, entry);
  const names = columns.map(column => column.name);
  const indexRows = (await context.query(INDEXES, [name])) as IndexRow[];
  const keyRows = (await context.query(FOREIGN_KEYS, [name])) as KeyRow[];
  const indexes = [...groupBy(indexRows, row => row[0]).values()]
    .filter(rows => rows.every(([, , isPartial, column]) => !isPartial && column !== null))
    .map((rows): IndexInfo => ({
      isUnique: Boolean(rows[0][1]),
      columns: rows.map(row => row[3] as string),
    }));
  const expressions = indexRows.flatMap(([index, , , , sql]) =>
    sql ? [[index, enclosed(sql, sql.indexOf('('))]] : [],
  );
  const checks = checksIn(entry.sql);
  const named = checks.flatMap(check => (check.name === undefined ? [] : [[check.name, check.sql]]));
  return {
    name,
    columns,
    primaryKey,
    indexes,
    foreignKeys: [...groupBy(keyRows, row => String(row[0])).values()].map(rows => ({
      table: { name },
      columns: rows.map(row => row[1]),
      target: { name: rows[0][2] },
      targetColumns: rows.flatMap(row => row[3] ?? []),
      onDelete: readAction(rows[0][4]),
      onUpdate: readAction(rows[0][5]),
    })),
    constraints: new Map([...named, ...expressions].map(([key, sql]) => [key, mentionedColumns(sql, names)])),
    checks: checks.map(check => check.sql),
    isView: kind === 'view',
    isWritable: kind !== 'view' || hasTriggers,
    isLockable: false,
    ...triggers,
    mayDrop: triggers.triggeredBy,
    returns: kind === 'virtual' ? 'nothing' : kind === 'view' ? 'given' : hasTriggers ? 'early' : 'stored',
    lacksAffectedCount: kind === 'view',
    timeLimitCheck: entry.hasRowid && kind !== 'virtual' ? checkSomeRows : checkEveryRow,
  };
}

/** A key may name its target in another letter case, and may leave out the columns to mean the primary key. */
function resolveKey(key: CascadeInfo, tables: ReadonlyMap<string, TableInfo>): CascadeInfo {
  const target = tables.get(key.target.name.toLowerCase());
  if (!target) return key;
  const declaredName = (name: string): string =>
    target.columns.find(column => column.name.toLowerCase() === name.toLowerCase())?.name ?? name;
  const targetColumns =
    key.targetColumns.length > 0 ? key.targetColumns.map(declaredName) : target.primaryKey;
  return { ...key, target: { name: target.name }, targetColumns };
}

/** SQLite accepts any foreign key, but can enforce only one whose target is exactly a unique key of a table. */
function canEnforce(
  { columns, target: { name }, targetColumns }: CascadeInfo,
  tables: ReadonlyMap<string, TableInfo>,
): boolean {
  const target = tables.get(name.toLowerCase());
  if (!target || columns.length !== targetColumns.length) return false;
  const keys = [
    target.primaryKey,
    ...target.indexes.flatMap(index => (index.isUnique ? [index.columns] : [])),
  ];
  return keys.some(
    key => key.length === columns.length && key.every(column => targetColumns.includes(column)),
  );
}

/**
 * Resolves a table's foreign keys. A key column with no declared type and no values takes the type of its
 * target.
 */
function withKeys(table: SqliteTable, tables: ReadonlyMap<string, TableInfo>): SqliteTable {
  const foreignKeys = table.foreignKeys
    .map(key => resolveKey(key, tables))
    .map(key => ({ ...key, isUnenforced: !canEnforce(key, tables) }));
  const columns = table.columns.map(column => {
    const key = column.type === UNSAMPLED && foreignKeys.find(({ columns }) => columns.includes(column.name));
    if (!key) return column;
    const name = key.targetColumns[key.columns.indexOf(column.name)];
    const target = tables.get(key.target.name.toLowerCase())?.columns.find(other => other.name === name);
    return { ...column, type: target ? { ...target.type, isLoose: false } : column.type };
  });
  return {
    ...table,
    columns: columns.map(column => ({ ...column, type: withStoredForm(column.type) })),
    foreignKeys,
  };
}

export async function introspect(context: IntrospectionContext): Promise<Introspection> {
  const version = await fingerprintCascades(context);
  const tables: SqliteTable[] = [];
  for (const [name, kind, sql, withoutRowid, triggers] of await context.query(ENTRIES)) {
    const entry = {
      name,
      kind,
      sql,
      hasRowid: kind !== 'view' && !withoutRowid,
      triggers: JSON.parse(triggers as string) as string[],
    } as TableEntry;
    try {
      tables.push(await readTable(context, entry));
    } catch (error) {
      if (!(error instanceof CoppiceError) || error.code !== 'database_error') throw error;
      context.warn(`${quote(entry.name)} cannot be read, and is left out: ${messageOf(error.cause)}`);
    }
  }
  const byName = new Map(tables.map(table => [table.name.toLowerCase(), table]));
  const resolved = tables.map(table => withKeys(table, byName));
  const keys = resolved.flatMap(table => table.foreignKeys);
  for (const { table, columns, target } of keys.filter(key => key.isUnenforced)) {
    context.warn(
      `The foreign key of ${quote(table.name)} on ${columns.map(quote).join(', ')} is not enforced: ${quote(target.name)} does not exist, or has no such unique key.`,
    );
  }
  return {
    dialect,
    ordering: DEFAULT_ORDERING,
    tables: resolved,
    async readCascades(query) {
      const now = { ...context, query, warn() {} };
      if ((await fingerprintCascades(now)) !== version) return (await introspect(now)).readCascades(query);
      // The application's own connection may have foreign keys turned off.
      const [[areEnforced]] = await query('pragma foreign_keys');
      return areEnforced ? keys.filter(key => hasAction(key) && !key.isUnenforced) : [];
    },
  };
}
