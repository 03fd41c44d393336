import type { Row } from '../api/types';
import { quotePath } from '../api/urls';
import type { Attribute, Collection } from './catalog';

export function csvRow(cells: readonly string[]): string {
  return cells.map(cell => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',');
}

/** A record's id as the API spells it: the key's value, or a CSV row of them. */
export function idOf({ primaryKey }: Collection, record: Row): string {
  const cells = primaryKey.map(field => String(record[field]));
  return cells.length === 1 ? cells[0] : csvRow(cells);
}

/** A view's rows have no key, and SQLite lets a key be null. */
export function hasId({ primaryKey }: Collection, record: Row): boolean {
  return primaryKey.length > 0 && primaryKey.every(field => record[field] != null);
}

export function nameOf(collection: Collection, record: Row): string {
  const { nameFields, noun } = collection;
  const separator = /name$/i.test(nameFields[0] ?? '') ? ' ' : ', ';
  const name = nameFields
    .flatMap(field => record[field] || [])
    .join(separator)
    .trim();
  if (name) return name.length > 120 ? `${name.slice(0, 119)}…` : name;
  return hasId(collection, record) ? `${noun} ${idOf(collection, record)}` : noun;
}

/** What it takes to name a record and link to it. */
export function identityPaths({ primaryKey, nameFields }: Collection): string[] {
  return [...primaryKey, ...nameFields];
}

export function isBinary({ column }: Attribute): boolean {
  return !!column && !column.isPrimaryKey && JSON.stringify(column.columnType).includes('"Binary"');
}

export function pathsOf({ name, column, link }: Attribute): string[] {
  const linked = link ? identityPaths(link.target).map(path => `${link.name}:${path}`) : [];
  return column ? [name, ...linked] : linked;
}

/** A filter for the records whose `fields` hold one of these keys. The grammar is far shorter than JSON. */
export function keyFilter(fields: readonly string[], keys: readonly unknown[][]): string {
  const quote = (value: unknown): string => JSON.stringify(String(value));
  const matches = (key: unknown[]): string =>
    `and(${fields.map((field, index) => `${quotePath(field)}.eq.${quote(key[index])}`).join(',')})`;
  if (keys.length === 1 || fields.length > 1) return `or(${keys.map(matches).join(',')})`;
  return `${quotePath(fields[0])}.in.(${keys.map(([value]) => quote(value)).join(',')})`;
}

export function valuesOf(record: Row, fields: readonly string[]): unknown[] {
  return fields.map(field => record[field]);
}
