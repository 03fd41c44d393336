import { parse } from 'postgres-array';
import type { StoredForm } from '../../../contract/sql-type';
import { and, FALSE_CONDITION, or } from '../../../sql-text/logic';
import { type PgType, pgType } from './pg-type';

const quoteItem = (text: string): string => `"${/["\\]/.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`;

/** An array literal. If `nests`, an item that is itself a list becomes another dimension. */
export function arrayLiteral(
  items: readonly unknown[],
  encode: (item: unknown) => unknown = String,
  nests = false,
): string {
  const format = (item: unknown): string => {
    if (item === null) return 'NULL';
    return nests && Array.isArray(item) ? arrayLiteral(item, encode, nests) : quoteItem(String(encode(item)));
  };
  return `{${items.map(format).join(',')}}`;
}

/** The lengths of a list at each depth, or undefined if they are uneven. */
function shapeOf(value: unknown): string | undefined {
  if (!Array.isArray(value)) return '';
  const shapes = new Set(value.map(shapeOf));
  return shapes.size > 1 || shapes.has(undefined) || shapes.has('0,')
    ? undefined
    : `${value.length},${[...shapes]}`;
}

/** A list says neither at which index its array starts, nor how its documents and decimals are spelled. */
function arrayForm(item: PgType): StoredForm {
  const isSpelled = item.storedForm !== undefined && !item.list;
  return {
    select: sql =>
      isSpelled ? `${sql}::text` : `case when array_dims(${sql}) ~ '[[](?!1:)' then ${sql}::text end`,
    capture: raw => (raw === '{}' ? undefined : String(raw)),
  };
}

export function arrayType(item: PgType): PgType {
  const name = `${item.name}[]`;
  const nests = item.columnType !== 'Json' && item.columnType !== 'Point';
  const encode = (value: unknown): string => arrayLiteral(value as unknown[], item.store.encode, nests);
  const { select, decode } = item.list ?? {
    select: (sql: string) => `${sql}::${name}::text`,
    decode: (raw: unknown) => parse(raw as string, item.decode),
  };
  return pgType(
    name,
    {
      columnType: [item.columnType],
      enumValues: item.enumValues,
      bounds: { ...item.bounds, anyDepth: nests },
      select,
      decode,
      ...(item.decodeAsText &&
        !item.list && { decodeAsText: (raw: unknown) => parse(raw as string, String) }),
      storedForm: arrayForm(item),
      problem(value) {
        if (nests && shapeOf(value) === undefined)
          return 'must have lists of one length, not empty, at each depth';
        const items = (value as unknown[]).flat(nests ? Infinity : 0).filter(entry => entry !== null);
        const problem = items.map(entry => item.problem?.(entry)).find(Boolean);
        return problem && `has an item that ${problem}`;
      },
      includes(sql, items, wanted, bind) {
        const values = items.filter(entry => entry !== null);
        const storable = values.filter(entry => item.nearest(entry) === entry);
        if (wanted === 'all' && storable.length < values.length) return FALSE_CONDITION;
        const tests = [
          `${sql}::${name} ${wanted === 'all' ? '@>' : '&&'} ${bind(encode(storable))}::${name}`,
        ];
        if (values.length < items.length)
          tests.push(`exists(select from unnest(${sql}) as item where item is null)`);
        return wanted === 'all' ? and(tests) : or(tests);
      },
    },
    encode,
  );
}
