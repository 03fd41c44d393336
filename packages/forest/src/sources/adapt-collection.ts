import {
  type AggregateRow,
  type Aggregation,
  andWhere,
  type Call,
  type Catalog,
  type Collection,
  type ColumnField,
  columnsOf,
  CoppiceError,
  createAggregator,
  createMatcher,
  createSorter,
  DEFAULT_ORDERING,
  type Environment,
  type EvaluationContext,
  type Filter,
  getCollection,
  isRecord,
  isSameKey,
  kindOf,
  matchRecords,
  type NativeDriver,
  pathsNeededBy,
  pathsOfCondition,
  type Projection,
  type Query,
  quote,
  resolveScalar,
  type Row,
  type SortClause,
  totalSort,
} from '@coppice/core';
import {
  type Awaitable,
  canonicalizerFor,
  projectionTree,
  type ProjectionTree,
  runHandler,
} from '@coppice/customizer';
import { Aggregation as ForestAggregation } from '../query/aggregation';
import { type FilterParts, Filter as ForestFilter, PaginatedFilter } from '../query/filter';
import { Projection as ForestProjection } from '../query/projection';
import type { ForestCollection, ForestSource } from './forest-source';
import { declaredAt, splitCondition } from './split-condition';

/** A decimal stays the text that the source gives, since handlers are written for that. */
function readerOf(column: ColumnField): (value: unknown) => unknown {
  const canonical = canonicalizerFor(column);
  return column.columnType === 'Number'
    ? value => (typeof value === 'string' ? value : canonical(value))
    : canonical;
}

/** Returns a function that copies exactly the tree's paths out of a source's record, in canonical form. */
function createReader(catalog: Catalog, { collection, parts }: ProjectionTree): (record: Row) => Row {
  const { fields } = getCollection(catalog, collection).schema;
  const readers = parts.map(({ name, nested }) => {
    const related = nested && createReader(catalog, nested);
    return [
      name,
      related
        ? (value: unknown) => (isRecord(value) ? related(value) : null)
        : readerOf(fields[name] as ColumnField),
    ] as const;
  });
  return record => Object.fromEntries(readers.map(([name, read]) => [name, read(record[name])]));
}

/** Gives a collection with Forest Admin's interface that of Coppice. What the source cannot do is done in memory. */
export function adaptCollection(
  environment: Environment,
  source: ForestSource,
  catalog: Catalog,
  foreign: ForestCollection,
): Collection {
  const { name } = foreign;
  const { schema } = getCollection(catalog, name);
  const { primaryKey } = schema;
  const evaluationOf = ({ caller }: Call): EvaluationContext => ({
    catalog,
    collection: name,
    timezone: caller.timezone,
  });
  const readerFor = (paths: Projection): ((record: Row) => Row) =>
    createReader(catalog, projectionTree(catalog, name, paths));
  const columnAt = (path: string): ColumnField => resolveScalar(catalog, name, path).field;
  const canSort = ({ field, when }: SortClause): boolean =>
    !when && declaredAt(source, { catalog, collection: name }, field).isSortable === true;

  async function send<T>(
    call: Call,
    method: 'list' | 'aggregate' | 'create' | 'update' | 'delete',
    run: () => Awaitable<T>,
  ): Promise<T> {
    const label = `The ${method} method of ${quote(name)}`;
    if (!foreign[method])
      throw new CoppiceError('read_only', `The source of ${quote(name)} cannot ${method} records.`);
    const result = await runHandler(environment, call, label, run);
    if (method === 'update' || method === 'delete' || Array.isArray(result)) return result;
    throw new CoppiceError('handler_failed', `${label} must return a list, but returned ${kindOf(result)}.`);
  }

  /** Turns a cursor into a condition, where it follows the key alone. */
  function withoutCursor(query: Query): Query {
    const [first, ...others] = totalSort(schema, query.sort);
    if (!query.after || others.length > 0 || columnAt(first.field).isSortReplaced) return query;
    const operator = first.ascending ? 'GreaterThan' : 'LessThan';
    return andWhere({ ...query, after: undefined }, { field: first.field, operator, value: query.after[0] });
  }

  async function list(call: Call, asked: Query, projection: Projection): Promise<Row[]> {
    const evaluation = evaluationOf(call);
    const {
      conditionTree,
      sort: given,
      after,
      page: { skip = 0, limit = Infinity } = {},
    } = withoutCursor(asked);
    const { native, rest, matchesNothing } = splitCondition(source, evaluation, conditionTree);
    if (matchesNothing || limit === 0 || call.trace?.planOnly) return [];

    // A source that cannot sort by its key is left to break ties in its own order.
    const total = totalSort(schema, given);
    const sort = total.filter(clause => canSort(clause) || given?.includes(clause));
    const isSorted = sort.every(canSort);
    const isPaged = isSorted && !rest && !after;
    const paths = [
      ...projection,
      ...pathsOfCondition(catalog, name, rest),
      ...(isSorted && !after ? [] : pathsNeededBy(catalog, name, total)),
    ];
    const filter = new PaginatedFilter({
      conditionTree: native as FilterParts['conditionTree'],
      ...(isSorted && sort.length > 0 && { sort }),
      ...(isPaged && asked.page && { page: { skip, limit: limit === Infinity ? null : limit } }),
    });
    const wanted = new ForestProjection()
      .union(paths)
      .withPks({ schema: foreign.schema, dataSource: source });
    let records = (await send(call, 'list', () => foreign.list(call.caller, filter, wanted))).map(
      readerFor(paths),
    );

    if (rest) records = records.filter(createMatcher(evaluation, rest));
    const { sortKeyOf, compare } = createSorter(evaluation, total, DEFAULT_ORDERING);
    if (!isSorted) records.sort((a, b) => compare(sortKeyOf(a), sortKeyOf(b)));
    if (after) {
      // The source's order need not be ours, so go on from the cursor's own record if that is still there.
      const position = records.findIndex(record => isSameKey(sortKeyOf(record), after));
      records =
        position >= 0
          ? records.slice(position + 1)
          : records.filter(record => compare(sortKeyOf(record), after) > 0);
    }
    // More records than were asked for show that the source has ignored the page.
    if (!isPaged || records.length > limit) records = records.slice(skip, skip + limit);
    return paths.length > projection.length ? records.map(readerFor(projection)) : records;
  }

  function canAggregate({ operation, when, groups = [] }: Aggregation): boolean {
    const {
      countable,
      aggregationCapabilities: { supportGroups = true, supportedDateOperations: units } = {},
    } = foreign.schema;
    if (!foreign.aggregate || when) return false;
    if (groups.length === 0) return operation !== 'Count' || countable === true;
    return (
      supportGroups &&
      groups.every(group => !group.when && (!group.operation || (units?.has(group.operation) ?? true)))
    );
  }

  async function aggregate(
    call: Call,
    { conditionTree }: Filter,
    aggregation: Aggregation,
    limit?: number,
  ): Promise<AggregateRow[]> {
    const { operation, field, groups = [] } = aggregation;
    const { native, rest, matchesNothing } = splitCondition(source, evaluationOf(call), conditionTree);
    const aggregator = createAggregator(evaluationOf(call), aggregation, DEFAULT_ORDERING);
    if (rest || matchesNothing || call.trace?.planOnly || !canAggregate(aggregation)) {
      for (const record of await list(
        call,
        { conditionTree },
        pathsNeededBy(catalog, name, [aggregation, ...groups]),
      ))
        aggregator.add(record);
      return aggregator.result(limit);
    }

    const filter = new ForestFilter({ conditionTree: native } as FilterParts);
    const rows = await send(
      call,
      'aggregate',
      () =>
        foreign.aggregate?.(
          call.caller,
          filter,
          new ForestAggregation({ operation, field, groups }),
          limit,
        ) ?? [],
    );
    if (rows.length === 0) return aggregator.result(limit);
    const readValue = canonicalizerFor(
      field && (operation === 'Min' || operation === 'Max') ? columnAt(field) : { columnType: 'Number' },
    );
    const readers = groups.map(
      group =>
        [
          group.field,
          group.operation ? canonicalizerFor({ columnType: 'Dateonly' }) : readerOf(columnAt(group.field)),
        ] as const,
    );
    return rows.map(({ value, group }) => ({
      value: readValue(value),
      group: Object.fromEntries(readers.map(([path, read]) => [path, read(group[path])])),
    }));
  }

  /** A source does not say how many records it wrote, so they are listed first. */
  async function write(
    call: Call,
    { conditionTree }: Filter,
    run: (filter: ForestFilter) => Promise<unknown>,
  ): Promise<number> {
    const records = await list(call, { conditionTree }, primaryKey);
    const split = splitCondition(source, evaluationOf(call), conditionTree);
    const { native } = split.rest
      ? splitCondition(source, evaluationOf(call), matchRecords(primaryKey, records))
      : split;
    if (records.length > 0) await run(new ForestFilter({ conditionTree: native } as FilterParts));
    return records.length;
  }

  const readCreated = readerFor(columnsOf(schema).map(([field]) => field));
  const { nativeDriver: own } = foreign;

  return {
    name,
    schema,
    list,
    aggregate,
    nativeDriver: own ? Object.assign(() => own as NativeDriver, { own }) : undefined,

    async create(call, records) {
      await call.checkScope?.(records);
      const created = await send(
        call,
        'create',
        () =>
          foreign.create?.(
            call.caller,
            records.map(record => ({ ...record })),
          ) ?? [],
      );
      return created.map(readCreated);
    },

    async update(call, filter, patch) {
      await call.checkScope?.([patch], filter);
      const affected = await write(
        call,
        filter,
        async target =>
          Object.keys(patch).length > 0 &&
          send(call, 'update', () => foreign.update?.(call.caller, target, { ...patch })),
      );
      return { affected, applied: patch };
    },

    delete: (call, filter) =>
      write(call, filter, target => send(call, 'delete', () => foreign.delete?.(call.caller, target))),
  };
}
