import { compareCodePoints, groupBy, quote } from '@coppice/core';
import type { Introspection, IntrospectionContext } from '../../../contract/engine';
import type { ColumnInfo, TableInfo } from '../../../contract/table-info';
import { mentionedColumns } from '../../../sql-text/mentioned-columns';
import { deniedWrites, triggerBodiesOf, writeKindsOf } from '../../common/catalog-words';
import { doubleQuote } from '../../common/syntax';
import { linguisticOrder } from '../../common/text/linguistic-order';
import { constantDefault, literalText } from '../../common/values/constant-default';
import { backQuote } from '../back-quote';
import { dialect, searchByCollation } from '../dialect';
import { TINYINT_BOOLEAN } from '../types/other-types';
import { numberTypeOf, stringsIn, typeOf } from '../types/type-of';
import {
  type ColumnRow,
  readInformationSchema,
  readServer,
  type Server,
  type TableEntry,
} from './information-schema';
import { readCascades } from './read-cascades';
import { markUnreadableColumns } from './unreadable-columns';
import { findColumnsWithoutZeroDates } from './zero-dates';

const WITHOUT_TRANSACTIONS = new Set(['MyISAM', 'Aria', 'MEMORY', 'CSV', 'ARCHIVE']);

/**
 * MariaDB reports a default as SQL. MySQL reports a constant as bare text, and flags an expression in
 * `extra`.
 */
function readDefault(
  { column_default: given, extra }: ColumnRow,
  { isMariaDb }: Server,
): { text?: string; sql?: string } {
  if (given === null || (isMariaDb && given === 'NULL')) return {};
  const bits = /^b'([01]+)'$/.exec(given);
  if (bits) return { text: String(BigInt(`0b${bits[1]}`)) };
  if (!isMariaDb)
    return extra.includes('DEFAULT_GENERATED') ? { sql: given.replaceAll("\\'", "'") } : { text: given };
  return { sql: given, text: /^'.*'$/s.test(given) ? stringsIn(given)[0] : literalText(given) };
}

/** The SRID that a column is declared with, or that a check such as `st_srid(place) = 4326` demands. */
function sridOf({ srids, checks }: TableEntry, name: string): number | undefined {
  const checked = checks
    .flatMap(({ check_clause: clause }) => [...clause.matchAll(/srid\([`"](.+?)[`"]\) = (\d+)/gi)])
    .find(([, column]) => column === name)?.[2];
  return Number(checked ?? srids.find(row => row.column_name === name)?.srs_id) || undefined;
}

function toColumn(row: ColumnRow, entry: TableEntry, server: Server, mayBeZero: boolean): ColumnInfo {
  const name = row.column_name;
  // MariaDB's JSON is text with a check.
  const isJson = entry.checks.some(({ check_clause: clause }) =>
    [backQuote, doubleQuote].some(quoteName => clause === `json_valid(${quoteName(name)})`),
  );
  const type = typeOf({
    name: isJson ? 'json' : row.data_type,
    full: row.column_type,
    collation: row.collation_name,
    mayBeZero,
    srid: sridOf(entry, name),
  });
  const { text, sql } = readDefault(row, server);
  const numberType = numberTypeOf(row.column_type);
  const checked = row.column_type === 'tinyint(1)' && entry.table_type !== 'VIEW' ? TINYINT_BOOLEAN : type;
  const isAutoIncrement = row.extra.includes('auto_increment');
  const isGenerated = /(VIRTUAL|STORED) GENERATED/.test(row.extra);
  // A NOT NULL date that defaults to a zero date, as in WordPress's schema, uses that value to mean "none".
  const hasZeroDefault = type.normalizesToNull === true && text?.startsWith('0000-00-00') === true;
  const nullSentinel = row.is_nullable === 'NO' && hasZeroDefault ? text : undefined;
  // A view reports 0 as the default of an AUTO_INCREMENT column.
  const isView = entry.table_type === 'VIEW';
  return {
    name,
    // mysql2 refuses a result that has a column with a name such as `__proto__`.
    type: name.startsWith('__') ? { ...type, select: sql => `coalesce(${type.select(sql)})` } : checked,
    // The type that is reported for a view's column need not be that of its expression.
    declaredType:
      entry.table_type === 'VIEW'
        ? undefined
        : { name: row.column_type, modifier: row.collation_name ?? undefined },
    isNullable: row.is_nullable === 'YES' || nullSentinel !== undefined,
    nullSentinel,
    collation: type.columnType === 'String' ? (row.collation_name ?? undefined) : undefined,
    replacesNull: row.data_type === 'timestamp',
    isReadOnly: isGenerated,
    deniedWrites: deniedWrites(row.privileges.includes('insert'), row.privileges.includes('update')),
    hasDefault: isAutoIncrement || isGenerated || (text ?? sql) !== undefined,
    defaultValue: hasZeroDefault ? null : isView ? undefined : constantDefault(type, text),
    defaultSql: isView && sql === '0' ? undefined : sql,
    asNumber: numberType && { type: numberType, defaultValue: constantDefault(numberType, text) },
    isAutoIncrement,
    comment: row.column_comment || undefined,
  };
}

function toTable(entry: TableEntry, server: Server, withoutZeroDates: Set<ColumnRow>): TableInfo {
  const { table_name: name } = entry;
  const columns = entry.columns.map(row => toColumn(row, entry, server, !withoutZeroDates.has(row)));
  const names = columns.map(column => column.name);
  // MariaDB adds the ROW END column of a system-versioned table to each unique key. Only current rows are
  // read, so it is left out.
  const rowEnd = entry.columns.find(row => row.generation_expression === 'ROW END')?.column_name;
  const indexed = entry.indexes.filter(row => row.column_name !== rowEnd);
  const indexes = [...groupBy(indexed, row => row.index_name)].map(([index, rows]) => ({
    name: index,
    isUnique: rows[0].non_unique === '0',
    cannotBeKey: rows.some(row => row.sub_part !== null),
    cannotLookUp: ['FULLTEXT', 'SPATIAL'].includes(rows[0].index_type),
    isHash: rows[0].index_type === 'HASH',
    columns: rows.map(row => row.column_name),
  }));
  const checks = entry.checks.map(check => ({
    name: check.constraint_name,
    columns: mentionedColumns(check.check_clause, names),
  }));
  // MariaDB demands the privilege to insert each column that RETURNING lists.
  const canReturn = server.hasReturning && !columns.some(column => column.deniedWrites?.includes('create'));
  return {
    schema: entry.table_schema,
    name,
    columns,
    primaryKey: indexes.find(index => index.name === 'PRIMARY')?.columns ?? [],
    indexes,
    foreignKeys: [...groupBy(entry.keys, row => row.constraint_name)].map(([key, rows]) => ({
      name: key,
      columns: rows.map(row => row.column_name),
      target: { schema: rows[0].referenced_table_schema, name: rows[0].referenced_table_name },
      targetColumns: rows.map(row => row.referenced_column_name),
    })),
    // Some errors put the table's name before a constraint's.
    constraints: new Map(
      [...checks, ...indexes].flatMap(rule => [
        [rule.name, rule.columns],
        [`${name}.${rule.name}`, rule.columns],
      ]),
    ),
    checks: entry.checks.map(check => check.check_clause),
    isView: entry.table_type === 'VIEW',
    isWritable:
      entry.isUpdatable && columns.some(column => !column.isReadOnly && column.deniedWrites?.length !== 2),
    isLockable: true,
    triggeredBy: writeKindsOf(entry.triggers.map(({ event }) => event)),
    triggerBodies: triggerBodiesOf(entry.triggers),
    // A trigger can stop a write only by raising an error.
    mayDrop: [],
    ignoresRollback: WITHOUT_TRANSACTIONS.has(entry.engine),
    hasUnreadableColumns: entry.hasUnreadableColumns,
    returns: canReturn && entry.table_type !== 'VIEW' ? 'stored' : 'nothing',
  };
}

export async function introspect(context: IntrospectionContext): Promise<Introspection> {
  const server = await readServer(context);
  const entries = await readInformationSchema(context, server);
  for (const { table_name: name, engine, columns } of entries) {
    if (columns.length === 0) context.warn(`${quote(name)} cannot be read, and is left out.`);
    else if (WITHOUT_TRANSACTIONS.has(engine))
      context.warn(`${quote(name)} uses ${engine}, which cannot undo a failed write.`);
  }
  const readable = await markUnreadableColumns(
    context,
    entries.filter(entry => entry.columns.length > 0),
  );
  const withoutZeroDates = await findColumnsWithoutZeroDates(context, readable);
  const schemas = [...new Set(entries.map(entry => entry.table_schema))];
  const { collation } = server;
  const sensitivity = collation.endsWith('_cs')
    ? 'variant'
    : collation.endsWith('_as_ci')
      ? 'accent'
      : 'base';
  return {
    dialect: server.hasUnicodeRegExp ? dialect : { ...dialect, search: searchByCollation },
    defaultSchema: context.options.schemas?.[0],
    readCascades: query => readCascades(query, schemas),
    ordering: {
      nullsFirst: true,
      compareText: /_bin$|^binary$/.test(collation) ? compareCodePoints : linguisticOrder('en', sensitivity),
    },
    tables: readable.map(entry => toTable(entry, server, withoutZeroDates)),
  };
}
