import { compareCodePoints, CoppiceError, didYouMean, groupBy, isListType, quote } from '@coppice/core';
import type { Introspection, IntrospectionContext } from '../../../contract/engine';
import type { CascadeInfo, ColumnInfo, ForeignKeyInfo, TableInfo } from '../../../contract/table-info';
import { deniedWrites, triggerBodiesOf, writeKindsOf } from '../../common/catalog-words';
import { linguisticOrder } from '../../common/text/linguistic-order';
import { constantDefault, literalText } from '../../common/values/constant-default';
import { createDialect } from '../dialect';
import * as system from '../system-queries';
import { arrayLiteral } from '../types/array-type';
import { createTypes, type Types } from '../types/create-types';

/** The rows of each system query that are about one table. */
interface TableRows {
  readonly columns: system.ColumnRow[];
  readonly indexes: system.IndexRow[];
  readonly constraints: system.ConstraintRow[];
  readonly partitionKeys: system.PartitionKeyRow[];
  readonly triggers: system.TriggerRow[];
}

function toColumn(row: system.ColumnRow, types: Types): ColumnInfo {
  const type = types.typeOf(row);
  const domains = types.domainsOf(row.type);
  const defaultSql = row.default ?? domains.find(domain => domain.default !== null)?.default ?? undefined;
  const literal = literalText(defaultSql?.replace(/::[^':]+$/, '') ?? '');
  const isEmptyList = isListType(type.columnType) && literal === '{}';
  return {
    name: row.name,
    type,
    declaredType: row.typeSql
      ? { name: row.typeSql, modifier: row.isNumeric ? String(row.modifier) : undefined }
      : undefined,
    isNullable: !row.isRequired && !domains.some(domain => domain.isRequired),
    collation: row.collationSql ?? undefined,
    isReadOnly: row.isReadOnly,
    deniedWrites: deniedWrites(row.canInsert, row.canUpdate),
    hasDefault:
      row.isIdentity ||
      row.isFilledByTrigger ||
      (defaultSql !== undefined && !/^NULL(::|$)/.test(defaultSql)),
    defaultValue: isEmptyList ? [] : constantDefault(type, literal),
    defaultSql,
    comment: row.comment ?? undefined,
  };
}

/** Leaves out columns that refer to one table in some partitions and to another in others. */
function agreedKeys(keys: readonly system.PartitionKeyRow[]): ForeignKeyInfo[] {
  const targetOf = ({ target, targetColumns }: ForeignKeyInfo): string =>
    JSON.stringify([target, targetColumns]);
  return [...groupBy(keys, key => JSON.stringify(key.columns)).values()]
    .filter(group => new Set(group.map(targetOf)).size === 1)
    .flatMap(group => group.map(key => ({ ...key, isOnPartitions: true })));
}

function toTable(
  row: system.TableRow,
  { columns, indexes, constraints, partitionKeys, triggers }: TableRows,
  types: Types,
): TableInfo {
  const plain = indexes.filter(
    (index): index is typeof index & { columns: string[] } => !index.columns.includes(null),
  );
  const byDomain = groupBy(columns, column => types.domainsOf(column.type)[0]?.name ?? '');
  byDomain.delete('');
  return {
    schema: row.schema,
    name: row.name,
    columns: columns.map(column => toColumn(column, types)),
    primaryKey: plain.find(index => index.isPrimary)?.columns ?? [],
    indexes: plain.filter(index => index.isWhole),
    foreignKeys: [
      ...constraints.flatMap(({ target, ...key }) => (target ? [{ ...key, target }] : [])),
      ...agreedKeys(partitionKeys),
    ],
    constraints: new Map([
      ...[...byDomain].map(([domain, users]) => [domain, users.map(({ name }) => name)] as const),
      ...[...plain, ...constraints].map(({ name, columns }) => [name, columns] as const),
    ]),
    checks: constraints.flatMap(({ check }) => check ?? []),
    isView: row.isView,
    isWritable: row.isWritable,
    isLockable: row.isLockable,
    triggeredBy: writeKindsOf(triggers.map(({ event }) => event)),
    triggerBodies: triggerBodiesOf(triggers),
    hasInsertRule: triggers.some(
      ({ event, canCancel, body }) => event === 'insert' && canCancel && body === null,
    ),
    isInheritedRow: row.isInherited ? alias => `${alias}.tableoid <> ${Number(row.id)}` : undefined,
    // A view passes a write on to tables whose triggers and policies are not known here.
    mayDrop:
      row.isView || row.hasRowSecurity
        ? ['update', 'delete']
        : writeKindsOf(triggers.filter(({ canCancel }) => canCancel).map(({ event }) => event)),
    hasRowSecurity: row.hasRowSecurity,
    hasUnreadableColumns: row.hasUnreadableColumns,
    returns: row.divertsInserts
      ? 'nothing'
      : row.hasInsteadTrigger
        ? 'given'
        : row.hasAfterTrigger
          ? 'early'
          : 'stored',
  };
}

function chooseSchemas(
  { searchPath, schemas }: system.Settings,
  asked?: readonly string[],
): readonly string[] {
  const unknown = asked?.find(name => !schemas.includes(name));
  if (unknown === undefined) return asked ?? searchPath.filter(name => !name.startsWith('pg_'));
  const message = `The database has no schema ${quote(unknown)} that its account may use.${didYouMean(unknown, schemas)}`;
  throw new CoppiceError('invalid_setup', message);
}

export async function introspect({ query, options }: IntrospectionContext): Promise<Introspection> {
  const read = async <T>(sql: string, ...bindings: unknown[]): Promise<T[]> =>
    (await query(sql, bindings)).map(([json]) => JSON.parse(json as string) as T);
  const [settings] = await read<system.Settings>(system.SETTINGS);
  const chosen = chooseSchemas(settings, options.schemas);
  const schemas = arrayLiteral(chosen);
  const byTable = async <T extends { table: string }>(sql: string): Promise<Map<string, T[]>> =>
    groupBy(await read<T>(sql, schemas), row => row.table);

  const types = createTypes(await read<system.TypeRow>(system.TYPES), settings);
  const tables = await read<system.TableRow>(system.TABLES, schemas);
  const columns = await byTable<system.ColumnRow>(system.COLUMNS);
  const indexes = await byTable<system.IndexRow>(system.INDEXES);
  const constraints = await byTable<system.ConstraintRow>(system.CONSTRAINTS);
  const partitionKeys = await byTable<system.PartitionKeyRow>(system.PARTITION_KEYS);
  const triggers = await byTable<system.TriggerRow>(system.TRIGGERS);
  const rowsOf = (id: string): TableRows => ({
    columns: columns.get(id) ?? [],
    indexes: indexes.get(id) ?? [],
    constraints: constraints.get(id) ?? [],
    partitionKeys: partitionKeys.get(id) ?? [],
    triggers: triggers.get(id) ?? [],
  });

  return {
    dialect: createDialect(types, settings),
    defaultSchema: chosen[0],
    readCascades: async run =>
      (await run(system.CASCADES)).map(([json]) => JSON.parse(json as string) as CascadeInfo),
    ordering: {
      nullsFirst: false,
      compareText: settings.isLinguistic ? linguisticOrder(settings.locale, 'variant') : compareCodePoints,
    },
    tables: tables.filter(({ id }) => columns.has(id)).map(row => toTable(row, rowsOf(row.id), types)),
  };
}
