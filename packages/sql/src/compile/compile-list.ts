import { type Prefetch, type Projection, type Query, someLeaf, type Truncation } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import type { Dialect } from '../contract/dialect';
import type { Statement } from '../contract/driver';
import type { ColumnInfo } from '../contract/table-info';
import type {
  ColumnUse,
  CompileContext,
  DatabaseModel,
  Join,
  Table,
  TableRef,
} from '../schema/database-model';
import { isIndexed, isStored } from '../schema/look-up';
import { or, tuple } from '../sql-text/logic';
import { compileWhere } from './compile-condition';
import { orderClause, pageClause, rangesAfter, type SortKey, sortKeys } from './compile-order';
import { createContext, createTableRef, fromClause, guardedWhere, nextAlias, timedWhere } from './context';
import { toStatement } from './to-statement';
import { keyExpressions } from './key-joins';
import { MAX_PREFETCHING_PAGE } from './plan-prefetch';
import { planSelectList, type RowMapper, type SelectList } from './plan-select-list';

export interface CompiledRead {
  readonly statement: Statement;
  readonly mapRow: RowMapper;
  readonly documents: SelectList['documents'];
}

export type ListCompiler = (query: Query, projection: Projection, timezone: string) => CompiledRead;

interface Plan {
  readonly selectList: SelectList;
  readonly joins: ReadonlyMap<string, Join>;
  readonly aliases: number;
  readonly used: readonly ColumnUse[];
  /** What its joins have bound. */
  readonly values: readonly unknown[];
}

const MAX_PLANS = 200;

/** A subquery of the primary keys on a page. `range` restricts it to one of the ranges of `rangesAfter`. */
export function selectPageKeys(context: CompileContext, table: Table, query: Query, range?: number): string {
  const ref = createTableRef(context, table);
  const tail = compileTail(ref, query, timedWhere, range);
  const key = keyExpressions(ref, table.schema.primaryKey).join(', ');
  return `select * from (select ${key}${fromClause(ref)}${tail}) as ${nextAlias(context)}`;
}

/**
 * Combines the ranges of `rangesAfter`. An index cannot return two ranges in order in one scan, so a page is
 * taken from each. That keeps the cost the same however deep the page is.
 */
function combineRanges(ref: TableRef, query: Query, ranges: readonly string[]): string {
  const { context, table } = ref;
  const { sort: [first] = [], page: { skip = 0, limit } = {} } = query;
  const { primaryKey } = table.schema;
  const canUseIndex = primaryKey.length > 0 && first && !first.when && isIndexed(table, [first.field]);
  if (ranges.length < 2 || limit === undefined || !canUseIndex) return or(ranges);
  // IN never matches a null key.
  if (table.info.columns.some(column => column.holdsNull)) return or(ranges);
  const pages = ranges.map((_, range) =>
    selectPageKeys(context, table, { ...query, page: { limit: skip + limit } }, range),
  );
  const union = `select * from (${pages.join(' union all ')}) as ${nextAlias(context)}`;
  return `${tuple(keyExpressions(ref, primaryKey))} in (${union})`;
}

/** A cursor's conditions repeat each key, and a related record's key is the same for many rows: both need the join. */
function listSortKeys(ref: TableRef, { sort = [], after }: Query): SortKey[] {
  const { context, table } = ref;
  const { prefersSubqueries } = context;
  context.prefersSubqueries =
    context.dialect.sortsBySubquery && !after && sort.every(({ field }) => table.columns.has(field));
  const keys = sortKeys(ref, sort);
  context.prefersSubqueries = prefersSubqueries;
  return keys;
}

/** The WHERE, ORDER BY and LIMIT clauses. */
function compileTail(
  ref: TableRef,
  query: Query,
  where: typeof timedWhere,
  range?: number,
  given?: SortKey[],
): string {
  const conditions = compileWhere(ref, query.conditionTree);
  const keys = given ?? listSortKeys(ref, query);
  if (query.after) {
    const ranges = rangesAfter(ref.context, keys, query.after);
    conditions.push(range === undefined ? combineRanges(ref, query, ranges) : ranges[range]);
  }
  return where(conditions, ref) + orderClause(keys) + pageClause(ref.context, query.page);
}

/**
 * The rows of a select whose list joins other tables. The page is taken first, so that only its rows are joined. Given
 * a whole table, PostgreSQL would join every row before a sort, and size the joins' caches for all of them.
 */
function joinAfterPaging(ref: TableRef, query: Query, columns: readonly ColumnInfo[]): string {
  const { context, table, alias } = ref;
  const { quote } = context.dialect;
  const inner = createTableRef(context, table);
  const keys = listSortKeys(inner, query);
  const tail = compileTail(inner, query, guardedWhere, undefined, keys);
  // PostgreSQL rebuilds every row that it scans, unless the list is the table's own columns, in order and once each.
  const names = table.info.columns.filter(column => columns.includes(column)).map(({ name }) => quote(name));
  const outputs = names.map(name => `${inner.alias}.${name}`);
  const outerKeys = keys.map((key, index) => {
    const name = names[outputs.indexOf(key.sql)] ?? quote(`(sort ${index})`);
    if (!outputs.includes(key.sql)) outputs.push(`${key.sql} as ${name}`);
    return { ...key, sql: `${alias}.${name}` };
  });
  const order = orderClause(outerKeys);
  return fromClause(ref, `(select ${outputs.join(', ')}${fromClause(inner)}${tail})`) + order;
}

/** Whether a page can be told without a join, and so without computing any rollup that the select list could reuse. */
function needsOnlyOwnColumns(table: Table, { conditionTree, sort = [] }: Query): boolean {
  return (
    sort.every(({ field, when }) => !when && isStored(table, field)) &&
    !someLeaf(conditionTree, leaf => !isStored(table, leaf.field))
  );
}

/** SQLite joins only a page's rows if an index gives their order. And it cannot pass on a column whose collation it lacks. */
function joinsTooMuch(
  { selectsBeforeSort, joinsBeforeSort }: Dialect,
  table: Table,
  { sort: [first] = [], page }: Query,
): boolean {
  if (page?.limit === undefined || !joinsBeforeSort) return false;
  return (
    selectsBeforeSort ||
    (first !== undefined &&
      !isIndexed(table, [first.field]) &&
      !table.info.columns.some(({ type }) => type.unwrap))
  );
}

/** A rollup that the page and the select list both join would be computed twice, for a whole table. */
function canJoinAfterPaging(table: Table, { joins, selectList }: Plan, query: Query): boolean {
  if (joins.size === 0 && !selectList.hasPrefetch) return false;
  return (
    selectList.isCacheable ||
    ![...joins.values()].some(join => join.isGrouped) ||
    needsOnlyOwnColumns(table, query)
  );
}

/** Compiles a table's list queries. The select list of each projection is planned once and cached. */
export function createListCompiler(model: DatabaseModel, table: Table): ListCompiler {
  /** By the projection, or by the prefetch, which belongs to one projection. */
  const byIdentity = new WeakMap<object, Plan>();
  // `maxSize` rather than `max`, with which the cache would allocate all its memory at once.
  const byText = new LRUCache<string, Plan>({ maxSize: MAX_PLANS, sizeCalculation: () => 1 });

  function planOf(projection: Projection, truncation?: Truncation, prefetch?: readonly Prefetch[]): Plan {
    const text =
      projection.join('\0') + (truncation || prefetch ? `\0\0${JSON.stringify([truncation, prefetch])}` : '');
    let plan = byText.get(text);
    if (!plan) {
      const ref = createTableRef(createContext(model, 'UTC'), table);
      plan = {
        selectList: planSelectList(ref, projection, truncation, prefetch),
        joins: ref.joins,
        aliases: ref.context.aliases,
        used: ref.context.used,
        values: ref.context.values,
      };
      byText.set(text, plan);
    }
    if (!truncation && Object.isFrozen(projection)) byIdentity.set(prefetch ?? projection, plan);
    return plan;
  }

  return (query, projection, timezone) => {
    const { truncation } = query;
    const prefetch = (query.page?.limit ?? Infinity) <= MAX_PREFETCHING_PAGE ? query.prefetch : undefined;
    const plan =
      (!truncation && byIdentity.get(prefetch ?? projection)) || planOf(projection, truncation, prefetch);
    const context = createContext(model, timezone);
    const ref = createTableRef(context, table);
    if (plan.selectList.isCacheable) {
      context.aliases = plan.aliases;
      context.used.push(...plan.used);
      context.values.push(...plan.values);
      for (const [key, join] of plan.joins) ref.joins.set(key, join);
    }
    const isPage = model.dialect.selectsBeforeSort && query.page?.limit !== undefined;
    if (joinsTooMuch(model.dialect, table, query) && canJoinAfterPaging(table, plan, query)) {
      const { sql, mapRow, documents, isCacheable } = plan.selectList.isCacheable
        ? plan.selectList
        : planSelectList(ref, projection, truncation);
      // An SQL field may name a column by itself.
      const columns = isCacheable
        ? plan.used.flatMap(use => (use.table === table ? use.column : []))
        : table.info.columns;
      return {
        statement: toStatement(context, `select ${sql}${joinAfterPaging(ref, query, columns)}`),
        mapRow,
        documents,
      };
    }
    // Compile the tail first, so that the select list reuses any rollup that the tail has joined.
    const tail = compileTail(ref, query, guardedWhere);
    const { sql, twoLevel, mapRow, documents } = plan.selectList.isCacheable
      ? plan.selectList
      : planSelectList(ref, projection, truncation);
    const rows = fromClause(ref) + tail;
    const text =
      isPage && query.sort?.length
        ? `select ${twoLevel.outer} from (select ${twoLevel.inner}${rows}) as page`
        : `select ${sql}${rows}`;
    return { statement: toStatement(context, text), mapRow, documents };
  };
}
