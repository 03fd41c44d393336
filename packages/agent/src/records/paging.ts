import {
  CoppiceError,
  isCompleteKey,
  isScalarType,
  keyOf,
  type Projection,
  type Query,
  readPath,
  resolveScalar,
  type Row,
  type Sort,
  totalSort,
} from '@coppice/core';
import { resolveFieldPaths } from '../grammar/parse-context';
import { ifValid, readValue } from '../grammar/read-value';
import { encodeBinary } from '../http/binary';
import type { Resource } from './resource';

/** A cursor must fit in a URL, so sort values longer than this many characters are left out of it. */
const MAX_CURSOR_VALUES_LENGTH = 1500;

/** Where a page starts: its offset and, for keyset paging, the sort values of the record just outside it. */
export interface PageStart {
  readonly position: number;
  readonly after?: readonly unknown[];
  /** The page ends here, and holds the records that come before. */
  readonly isBackward?: boolean;
  /** `position` counts from the end of the list. */
  readonly fromEnd?: boolean;
  /** It is the last page, and only a count can tell its position. */
  readonly needsCount?: boolean;
}

export type Heading = Omit<PageStart, 'position' | 'after'>;

const HEADINGS = ['isBackward', 'fromEnd', 'needsCount'] as const;

export interface Paging {
  /** The paths that `cursorAfter` reads. Empty if it pages by offset. */
  readonly paths: Projection;
  /** Only keyset paging has a sort that is total, and so can be reversed. */
  query(start: PageStart, limit: number, isReversed?: boolean): Pick<Query, 'sort' | 'page' | 'after'>;
  /** Without a record, the cursor holds only the position. */
  cursorAfter(record: Row | undefined, position: number, heading?: Heading): string;
  readCursor(cursor: string): PageStart;
}

function decode(cursor: string): unknown[] {
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}

function cursorError(problem: string): CoppiceError {
  return new CoppiceError('invalid_parameter', `The cursor ${problem}. Start again without it.`);
}

/** Uses keyset paging where the sort can resume from a record's values, and otherwise pages by offset. */
export function createPaging(resource: Resource, sort: Sort): Paging {
  const { catalog, collection, schema } = resource;
  const total = totalSort(schema, sort);
  const sorted = total.map(({ field }) => field);
  const fields = resolveFieldPaths(resource, sorted, resolveScalar).map(({ field }) => field);
  const isKeyset =
    schema.primaryKey.length > 0 &&
    fields.every(field => field.isSortable && !field.isSortReplaced && isScalarType(field.columnType));
  const paths = isKeyset ? sorted : [];
  const describe = (clauses: Sort): string =>
    [collection, ...clauses.map(({ field, ascending }) => (ascending ? field : `-${field}`))].join();
  const order = describe(total);
  // A cursor from before the table had a key names no tie-breakers, but counts in the same order.
  const isSameOrder = (madeFor: unknown): boolean =>
    madeFor === order || (schema.isKeyInferred === true && sort.length > 0 && madeFor === describe(sort));
  // The source would also break ties by fields that this caller cannot see, which a cursor cannot hold.
  const offsetSort = schema.isKeyInferred && isKeyset ? total : sort;

  const readValues = (values: unknown): unknown[] | undefined => {
    if (!isKeyset || !Array.isArray(values) || values.length !== fields.length) return undefined;
    if (values.some(value => typeof value === 'object' && value !== null)) return undefined;
    return ifValid(() => values.map((value, index) => readValue(fields[index], value)));
  };

  const reversed = total.map(clause => ({ ...clause, ascending: !clause.ascending }));

  function valuesOf(record: Row): unknown[] | undefined {
    const values = paths.map(path => encodeBinary(readPath(catalog, collection, path).read(record)));
    // SQLite lets a key be null, and a column hold a value of another type: neither can be resumed from.
    // Nor can text that was not UTF-8, since the replacement character is not what is stored.
    const canResume =
      readValues(values) &&
      !values.some(value => typeof value === 'string' && value.includes('\ufffd')) &&
      isCompleteKey(keyOf(record, schema.primaryKey)) &&
      JSON.stringify(values).length <= MAX_CURSOR_VALUES_LENGTH;
    return canResume ? values : undefined;
  }

  function readHeading(bits: unknown): Heading | undefined {
    if (typeof bits !== 'number' || bits !== (bits & (2 ** HEADINGS.length - 1))) return undefined;
    const heading: Heading = Object.fromEntries(HEADINGS.map((name, bit) => [name, (bits & (1 << bit)) > 0]));
    return (heading.fromEnd && !isKeyset) || (heading.needsCount && !schema.isCountable)
      ? undefined
      : heading;
  }

  return {
    paths,
    query: ({ position, after }, limit, isReversed) =>
      after
        ? { sort: isReversed ? reversed : total, page: { limit }, after }
        : { sort: isReversed ? reversed : offsetSort, page: { skip: position, limit } },

    cursorAfter(record, position, heading = {}) {
      const values = record && valuesOf(record);
      const bits = HEADINGS.reduce((sum, name, bit) => sum + (heading[name] ? 1 << bit : 0), 0);
      const rest = bits > 0 ? [values ?? null, bits] : values ? [values] : [];
      return Buffer.from(JSON.stringify([order, position, ...rest])).toString('base64url');
    },

    readCursor(cursor) {
      const [madeFor, position, values = null, bits = 0] = decode(cursor);
      const isPosition = typeof position === 'number' && Number.isSafeInteger(position) && position >= 0;
      if (isPosition && !isSameOrder(madeFor)) throw cursorError('was made for another sort or collection');
      const after = readValues(values);
      const heading = readHeading(bits);
      if (!isPosition || !heading || (values !== null && !after))
        throw cursorError('is not one that a list gave');
      return { position, after, ...heading };
    },
  };
}
