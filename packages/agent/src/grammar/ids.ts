import { boundsProblem, type CollectionSchema, type ColumnField, type Key } from '@coppice/core';
import { encodeBinary } from '../http/binary';
import { ifValid, readValue } from './read-value';

const CELL = /(?:"([^"]*(?:""[^"]*)*)"|(?!")([^,]*))(,|$)/y;

/** The cells of a CSV row. Undefined if its quotes are unbalanced. */
export function parseRow(text: string): string[] | undefined {
  const cells: string[] = [];
  CELL.lastIndex = 0;
  for (let match = CELL.exec(text); match; match = CELL.exec(text)) {
    const [, quoted, bare, separator] = match;
    cells.push(bare ?? quoted.replaceAll('""', '"'));
    if (!separator) return cells;
  }
  return undefined;
}

/**
 * Parses an id from a URL: the key's value, or a CSV row for a composite key. Undefined if no record could
 * have it.
 */
export function parseId({ primaryKey, fields }: CollectionSchema, id: string): Key | undefined {
  const cells = primaryKey.length === 1 ? [id] : parseRow(id);
  if (cells?.length !== primaryKey.length) return undefined;
  const key = cells.map((cell, index) => {
    const field = fields[primaryKey[index]] as ColumnField;
    const value = ifValid(() => readValue(field, cell));
    return value !== undefined && field.bounds?.integer && boundsProblem(field, value) ? undefined : value;
  });
  return key.includes(undefined) ? undefined : key;
}

export function printId(key: Key): string {
  const cells = key.map(value => String(encodeBinary(value)));
  if (cells.length === 1) return cells[0];
  return cells.map(cell => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',');
}
