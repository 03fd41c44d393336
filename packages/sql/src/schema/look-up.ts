import { isScalarType } from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import type { ColumnInfo, TableInfo, TableName } from '../contract/table-info';
import type { Column, Table, Tables } from './database-model';

export function columnOf(table: Table, name: string): Column {
  return table.columns.get(name) as Column;
}

/** Whether a path is a column of the table itself, rather than a computed field or one of a related table. */
export function isStored(table: Table, path: string): boolean {
  return table.columns.get(path)?.stored !== undefined;
}

/** Of several tables with one name, the later ones get their schema's name in front. */
export function byCollectionName(infos: readonly TableInfo[]): Map<string, TableInfo> {
  const named = new Map<string, TableInfo>();
  for (const info of infos) {
    let name = info.name;
    while (named.has(name)) name = `${info.schema}.${name}`;
    named.set(name, info);
  }
  return named;
}

/** Finds a table by its name in the database, which may differ from its collection's name. */
export function findTable(tables: Tables, { schema, name }: TableName): Table | undefined {
  const isIt = ({ info }: Table): boolean => info.name === name && (!schema || info.schema === schema);
  const namesake = tables.get(name);
  return namesake && isIt(namesake) ? namesake : [...tables.values()].find(isIt);
}

/** Whether no two rows agree in all of these columns. */
export function isUnique({ schema, info }: Table, columns: readonly string[]): boolean {
  const keys = [
    schema.primaryKey,
    ...info.indexes.filter(index => index.isUnique).map(index => index.columns),
  ];
  return keys.some(key => key.length > 0 && key.every(name => columns.includes(name)));
}

/** Whether the database takes some different values of these columns as equal. */
export function isLoose(table: Table, columns: readonly string[]): boolean {
  return columns.some(name => table.columns.get(name)?.type.isLoose);
}

/** Whether some index starts with one of these columns. */
export function isIndexed({ info }: Table, columns: readonly string[]): boolean {
  return (
    columns.includes(info.primaryKey[0]) || info.indexes.some(index => columns.includes(index.columns[0]))
  );
}

/** The columns in which an index finds a value: each starts an index, and is compared as it is stored. */
export function lookupColumns({ info }: Table): string[] {
  const leading = [
    info.primaryKey[0],
    ...info.indexes.flatMap(index => (index.cannotLookUp ? [] : index.columns[0])),
  ];
  return info.columns
    .filter(
      ({ name, type }) =>
        leading.includes(name) && !type.unwrap && type.equality[0].wrap(type.normalize(name)) === name,
    )
    .map(({ name }) => name);
}

const SHORT_TYPES = new Set<unknown>([
  'Boolean',
  'Date',
  'Dateonly',
  'Enum',
  'Number',
  'Point',
  'Time',
  'Uuid',
]);

export const mayBeLong = ({ type }: ColumnInfo): boolean =>
  !SHORT_TYPES.has(type.columnType) && (type.bounds?.maxLength ?? Infinity) > 255;

/** The columns whose order an index can give. An index on a prefix cannot. */
export function orderedColumns({ info }: Table): string[] {
  const indexes = info.indexes.filter(index => !index.cannotLookUp && !index.cannotBeKey && !index.isHash);
  return [info.primaryKey, ...indexes.map(index => index.columns)].flatMap(columns => columns.slice(0, 1));
}

/** Whether the table has all of these columns, and their values can be compared. */
export function areKeys(table: Table, names: readonly string[]): boolean {
  return names.every(name => isScalarType(table.columns.get(name)?.type.columnType ?? 'Json'));
}

/** A table's name as SQL. */
export function qualifiedTableName({ schema, name }: TableName, { quote }: Dialect): string {
  return (schema ? `${quote(schema)}.` : '') + quote(name);
}
