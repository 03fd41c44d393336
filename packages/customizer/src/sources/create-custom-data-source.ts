import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  type Collection,
  columnsOf,
  CoppiceError,
  createAggregator,
  createMatcher,
  createSorter,
  type DataSourceFactory,
  DEFAULT_ORDERING,
  type Environment,
  type EvaluationContext,
  EVERY_RECORD,
  type Filter,
  isRecord,
  kindOf,
  ownValue,
  type Query,
  quote,
  recordError,
  type Row,
  totalSort,
} from '@coppice/core';
import type { Condition } from '../api/query-types';
import { withSetupContext } from '../checks/setup-errors';
import { canonicalizerFor } from '../handlers/canonicalizer';
import { handlerContractError, runHandler } from '../handlers/run-handler';
import { type CustomCollection, customSchema } from './custom-schema';
import { SortedRecords } from './sorted-records';

function createCollection(environment: Environment, name: string, definition: CustomCollection): Collection {
  const schema = customSchema(definition);
  const columns = columnsOf(schema);
  const catalog = new Map([[name, { name, schema }]]);
  const evaluationContextOf = ({ caller }: Call): EvaluationContext => ({
    catalog,
    collection: name,
    timezone: caller.timezone,
  });
  const readers = columns.map(([field, column]) => [field, canonicalizerFor(column)] as const);
  const labelOf = (operation: string): string => `The ${operation} function of ${quote(name)}`;

  function canonical(operation: string, record: unknown): Row {
    if (!isRecord(record))
      throw handlerContractError(labelOf(operation), `must give records, but gave ${kindOf(record)}.`);
    return Object.fromEntries(
      readers.map(([field, read]) => [
        field,
        read(field in Object.prototype ? ownValue(record, field) : record[field]),
      ]),
    );
  }

  async function matching(call: Call, { conditionTree }: Filter): Promise<Row[]> {
    if (call.trace?.planOnly) return [];
    const context = { caller: call.caller, conditionTree: conditionTree as Condition };
    const records = await runHandler(environment, call, labelOf('list'), () => definition.list(context));
    if (!Array.isArray(records))
      throw handlerContractError(labelOf('list'), `must return a list, but returned ${kindOf(records)}.`);
    return records
      .map(record => canonical('list', record))
      .filter(createMatcher(evaluationContextOf(call), conditionTree ?? EVERY_RECORD));
  }

  /** `list` may return every record whatever it is asked, so a long read calls it once, and not for each batch. */
  const kept = new WeakMap<object, { asked: unknown; records: SortedRecords }>();

  async function sorted(call: Call, query: Query): Promise<SortedRecords> {
    const { caller, transaction } = call;
    const { conditionTree, page, sink } = query;
    const longRead = transaction ? undefined : call.longRead;
    const sort = totalSort(schema, query.sort);
    const asked = [caller, conditionTree, sort];
    const earlier = longRead && kept.get(longRead);
    if (earlier && isDeepStrictEqual(earlier.asked, asked)) return earlier.records;
    const evaluation = evaluationContextOf(call);
    const sorter = createSorter(evaluation, sort, DEFAULT_ORDERING);
    const named = earlier?.records.namedBy(conditionTree, schema.primaryKey);
    if (named)
      return new SortedRecords(
        named.filter(createMatcher(evaluation, conditionTree ?? EVERY_RECORD)),
        sorter,
      );
    const records = new SortedRecords(await matching(call, query), sorter);
    // Any other read looks up related records, and must not replace those that are being paged through.
    if (longRead && (page ?? sink)) kept.set(longRead, { asked, records });
    return records;
  }

  async function writeEach(
    call: Call,
    operation: 'create' | 'update' | 'delete',
    records: readonly Row[],
    write: (record: Row) => unknown,
  ): Promise<unknown[]> {
    if (!definition[operation])
      throw new CoppiceError('read_only', `The source of ${quote(name)} cannot ${operation} records.`);
    const results: unknown[] = [];
    for (const record of records)
      results.push(await runHandler(environment, call, labelOf(operation), () => write(record)));
    return results;
  }

  return {
    name,
    schema,
    async list(call, query, projection) {
      const { after, page: { skip = 0, limit = Infinity } = {} } = query;
      return (await sorted(call, query))
        .page(after, skip, limit)
        .map(record => Object.fromEntries(projection.map(field => [field, record[field]])));
    },
    async aggregate(call, filter, aggregation, limit) {
      const aggregator = createAggregator(evaluationContextOf(call), aggregation, DEFAULT_ORDERING);
      for (const record of await matching(call, filter)) aggregator.add(record);
      return aggregator.result(limit);
    },
    async create(call, records) {
      const required = columns.filter(
        ([, column]) => !column.allowNull && !column.hasDefault && !column.isReadOnly,
      );
      const missing = required.filter(([field]) => records.some(record => !Object.hasOwn(record, field)));
      if (missing.length > 0)
        throw recordError(
          'invalid_record',
          name,
          Object.fromEntries(missing.map(([field]) => [field, 'is required'])),
        );
      const created = await writeEach(call, 'create', records, record =>
        definition.create?.({ ...record }, { caller: call.caller }),
      );
      return created.map(record => canonical('create', record));
    },
    async update(call, filter, patch) {
      const records = await matching(call, filter);
      if (Object.keys(patch).length > 0)
        await writeEach(call, 'update', records, record =>
          definition.update?.(record, { ...patch }, { caller: call.caller }),
        );
      return { affected: records.length, applied: patch };
    },
    async delete(call, filter) {
      return (
        await writeEach(call, 'delete', await matching(call, filter), record =>
          definition.delete?.(record, { caller: call.caller }),
        )
      ).length;
    },
  };
}

/**
 * A data source made of your own functions, for records that are not in a SQL database. Its writes take
 * effect at once: a rollback does not undo them.
 *
 * @example
 * agent.addDataSource(createCustomDataSource({
 *   currency: { fields: { code: { columnType: 'String', isPrimaryKey: true } }, list: () => rates.fetchAll() },
 * }));
 */
export function createCustomDataSource(
  collections: Readonly<Record<string, CustomCollection>>,
): DataSourceFactory {
  return async environment => ({
    ordering: DEFAULT_ORDERING,
    collections: Object.entries(collections).map(([name, definition]) =>
      withSetupContext(quote(name), () => createCollection(environment, name, definition)),
    ),
  });
}
