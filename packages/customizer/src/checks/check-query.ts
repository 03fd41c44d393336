import {
  type Catalog,
  type Filter,
  getCollection,
  InvalidValueError,
  isRecord,
  isScalarType,
  normalizeValue,
  type Page,
  type Projection,
  type Query,
  quote,
  resolveColumn,
  resolveScalar,
  type Row,
  type Sort,
  SortSnapshot,
  Truncation,
} from '@coppice/core';
import { checkChoice, checkCount, checkList, checkObject, checkText, invalidQuery } from './check-arguments';
import { checkCondition, checkWhen, type ConditionOptions, withWhenKey } from './check-condition';

const FILTER_KEYS = ['conditionTree', 'search', 'searchExtended', 'segment'];
const LIST_KEYS = [...FILTER_KEYS, 'sort', 'page', 'after', 'lock'];

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

function readFilter(catalog: Catalog, collection: string, input: Row, options?: ConditionOptions): Filter {
  const filter: { -readonly [K in keyof Filter]: Filter[K] } = {};
  const conditionTree = checkCondition(catalog, collection, input.conditionTree, options);
  if (conditionTree) filter.conditionTree = conditionTree;
  if (isGiven(input.search) && checkText('search', input.search).trim() !== '') {
    if (!options?.trusted && !getCollection(catalog, collection).schema.isSearchable)
      throw invalidQuery(`${quote(collection)} cannot be searched.`);
    filter.search = (input.search as string).replace(/\p{Surrogate}/gu, '\ufffd');
    filter.searchExtended = input.searchExtended === true;
  }
  if (isGiven(input.segment))
    filter.segment = checkChoice(
      'segment',
      input.segment,
      getCollection(catalog, collection).schema.segments,
    );
  return filter;
}

/** Accepts a list's filter too, and ignores its sort and page. */
export function checkFilter(
  catalog: Catalog,
  collection: string,
  input: unknown,
  options?: ConditionOptions,
): Filter {
  return readFilter(catalog, collection, checkObject('A filter', input ?? {}, LIST_KEYS), options);
}

/**
 * Stricter than `checkFilter`, so that a slip cannot widen a write: the filter is required, and a page is
 * refused.
 */
export function checkWriteFilter(
  catalog: Catalog,
  collection: string,
  input: unknown,
  options?: ConditionOptions,
): Filter {
  return readFilter(
    catalog,
    collection,
    checkObject('The filter of a write', input, [...FILTER_KEYS, 'sort']),
    options,
  );
}

export function checkSort(
  catalog: Catalog,
  collection: string,
  input: unknown,
  options?: ConditionOptions,
): Sort {
  return checkList('sort', input).map(item => {
    const clause = checkObject('A sort clause', item, withWhenKey(['field', 'ascending'], options));
    const field = checkText('A sort’s field', clause.field);
    const { ascending = true } = clause;
    if (typeof ascending !== 'boolean')
      throw invalidQuery(`ascending must be true or false, in the sort on ${quote(field)}.`);
    const column = resolveScalar(catalog, collection, field).field;
    const hasOwnOrder = !column.isComputed && isScalarType(column.columnType);
    if (column.isSortable || (options?.trusted && hasOwnOrder))
      return { field, ascending, ...checkWhen(catalog, collection, clause) };
    const remedy = column.isComputed
      ? ' The application can allow it with emulateFieldSorting or replaceFieldSorting.'
      : '';
    throw invalidQuery(`${quote(field)} cannot be sorted.${remedy}`);
  });
}

function checkPage(input: unknown): Page {
  const { skip, limit } = checkObject('A page', input, ['skip', 'limit']);
  return { skip: checkCount('skip', skip), limit: checkCount('limit', limit) };
}

function checkAfter(catalog: Catalog, collection: string, sort: Sort, input: unknown): unknown[] {
  const values = checkList('A cursor', input);
  const columns = sort.map(({ field }) => resolveScalar(catalog, collection, field).field);
  const misfit = (): Error => invalidQuery('The cursor does not fit this sort.');
  if (values.length !== sort.length || columns.some(column => column.isSortReplaced)) throw misfit();
  try {
    return columns.map((column, index) => normalizeValue(column, values[index]));
  } catch (error) {
    throw error instanceof InvalidValueError ? misfit() : error;
  }
}

export function checkQuery(
  catalog: Catalog,
  collection: string,
  given: unknown,
  options?: ConditionOptions,
): Query {
  if (isRecord(given) && given.truncation instanceof Truncation) {
    const { truncation, ...rest } = given;
    return { ...checkQuery(catalog, collection, rest, options), truncation };
  }
  if (isRecord(given) && given.snapshot instanceof SortSnapshot) {
    const { snapshot, ...rest } = given;
    return { ...checkQuery(catalog, collection, rest, options), snapshot };
  }
  const input = checkObject('A filter', given ?? {}, LIST_KEYS);
  const query: { -readonly [K in keyof Query]: Query[K] } = readFilter(catalog, collection, input, options);
  if (isGiven(input.sort)) query.sort = checkSort(catalog, collection, input.sort, options);
  if (isGiven(input.page)) query.page = checkPage(input.page);
  if (isGiven(input.after)) query.after = checkAfter(catalog, collection, query.sort ?? [], input.after);
  if (input.lock === true) query.lock = true;
  return query;
}

/** Returns a frozen list of distinct paths. The decorators below cache their plans by its identity. */
export function checkProjection(catalog: Catalog, collection: string, paths: Projection): Projection {
  for (const path of paths) resolveColumn(catalog, collection, checkText('A field of a projection', path));
  return Object.freeze([...new Set(paths)]);
}
