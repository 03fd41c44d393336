import type { ColumnJson, Row } from '@coppice/agent/contract';
import { quotePath } from '../api/quote-path';
import { formatValue } from '../lib/format';
import { isBinaryImage } from './attributes';
import type { Attribute, Collection } from './catalog';
import { nameIn } from './name-fields';

export function csvRow(cells: readonly string[]): string {
  return cells.map(cell => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',');
}

/** A record's id in the API: the value of its primary key, or a CSV row of the values of a composite one. */
export function idOf({ primaryKey }: Collection, record: Row): string {
  const cells = primaryKey.map(field => String(record[field]));
  return cells.length === 1 ? cells[0] : csvRow(cells);
}

/** False for a row of a view, which has no primary key, and for a null key, which SQLite allows. */
export function hasId({ primaryKey }: Collection, record: Row): boolean {
  return primaryKey.length > 0 && primaryKey.every(field => record[field] != null);
}

/** Whether any of these fields looks secret, as the key of a table of sessions does. */
export function hasSecret({ fields }: Collection, names: readonly string[]): boolean {
  return names.some(name => (fields[name] as ColumnJson | undefined)?.looksSecret);
}

/** The record's id, if it has one that may be shown. */
export function visibleIdOf(collection: Collection, record: Row): string | undefined {
  const isVisible = hasId(collection, record) && !hasSecret(collection, collection.primaryKey);
  return isVisible ? idOf(collection, record) : undefined;
}

/** A declared name may include a date or an enum. A number in it is likely a code, unless it has a format. */
function nameParts({ attributes, nameFields }: Collection, record: Row): Row {
  return Object.fromEntries(
    attributes
      .filter(({ name }) => nameFields.includes(name) && record[name] != null)
      .map(({ name, column }) => [
        name,
        formatValue(column && { ...column, format: column.format ?? { type: 'plain' } }, record[name]),
      ]),
  );
}

export function displayNameOf(collection: Collection, record: Row): string {
  const { nameCandidates, noun, display } = collection;
  const parts = display?.recordName ? nameParts(collection, record) : record;
  const name = nameCandidates.map(fields => nameIn(parts, fields)).find(Boolean);
  if (name) return name.length > 120 ? `${name.slice(0, 119)}…` : name;
  const id = visibleIdOf(collection, record);
  return id === undefined ? noun : `${noun} ${id}`;
}

/** The fields needed to show a record's name and build its URL. */
export function identityProjection({ primaryKey, nameCandidates }: Collection): string[] {
  return [...primaryKey, ...nameCandidates.flat()];
}

/** The paths to read in order to show an attribute, including a related record's name and an amount's currency. */
export function projectionOf(attribute: Attribute): string[] {
  const { name, column, relation, polymorphic, format } = attribute;
  // An image's bytes are fetched apart, when it comes into view.
  if (isBinaryImage(attribute)) return [];
  if (format?.type === 'money' && format.currencyField !== undefined && !relation)
    return [name, format.currencyField];
  if (polymorphic) return [name, polymorphic.typeField];
  const related = relation ? identityProjection(relation.target).map(path => `${relation.name}:${path}`) : [];
  return column ? [name, ...related] : related;
}

/**
 * A filter for the records whose `fields` equal one of `keys`. It uses the API's text syntax, which is far
 * shorter than JSON.
 */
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
