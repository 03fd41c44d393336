import {
  type Call,
  type Catalog,
  CoppiceError,
  didYouMean,
  type Filter,
  getCollection,
  inTransaction,
  InvalidValueError,
  isRecord,
  type Key,
  kindOf,
  type NamedSchema,
  normalizeValue,
  type Projection,
  quote,
  resolveColumn,
} from '@coppice/core';
import type { DecoratedCollection } from '../api/decorated-collection';
import { checkAggregation } from '../checks/check-aggregation';
import { checkCount, checkList, invalidQuery } from '../checks/check-arguments';
import type { ConditionOptions } from '../checks/check-condition';
import { checkFilter, checkProjection, checkQuery, checkWriteFilter } from '../checks/check-query';
import { checkRecord } from '../checks/check-record';
import { memoizeByProjection } from '../stack/memoize-by-projection';
import { inBatchUnless } from '../stack/update-each';
import { fixedPaths, type IsFixed, withoutUnchanged } from '../stack/without-unchanged';

export function assertOffered(kind: string, name: string, offered: readonly string[], owner?: string): void {
  if (offered.includes(name)) return;
  const start = owner === undefined ? 'There is' : `${quote(owner)} has`;
  throw new CoppiceError(
    'not_found',
    `${start} no ${kind} ${quote(String(name))}.${didYouMean(String(name), offered)}`,
  );
}

function checkKey(catalog: Catalog, { name, schema }: NamedSchema, key: Key): Key {
  try {
    if (key.length > 0 && key.length === schema.primaryKey.length) {
      return schema.primaryKey.map((field, index) =>
        normalizeValue(resolveColumn(catalog, name, field).field, key[index]),
      );
    }
  } catch (error) {
    if (!(error instanceof InvalidValueError)) throw error;
  }
  throw new CoppiceError('not_found', `${quote(name)} has no record with that id.`);
}

function assertFormValues(values: unknown): void {
  if (!isRecord(values))
    throw new CoppiceError('invalid_record', `A form’s values must be an object, not ${kindOf(values)}.`);
}

/**
 * The entrance to the stack. It validates whatever a caller or a handler sends against `catalog`, so that the
 * decorators below can trust it, and it runs each write in a transaction. `mayRead` tells the collections whose
 * values the caller may learn.
 */
export function withInputCheck(
  inner: DecoratedCollection,
  catalog: Catalog,
  options: ConditionOptions,
  mayRead: (collection: string) => boolean = () => true,
): DecoratedCollection {
  const { name } = inner;
  const { schema } = getCollection(catalog, name);
  const { softDelete } = schema;
  const { trusted = false } = options;
  const projectionOf = memoizeByProjection(projection => checkProjection(catalog, name, projection));
  const assertAction = (action: string): void =>
    assertOffered('action', action, Object.keys(schema.actions), name);

  const updateEach = inBatchUnless(field => schema.primaryKey.includes(field), inner, inner.updateEach);

  const isFixed: IsFixed = (column, _, owner) => column.isReadOnly && mayRead(owner);

  /** Decorators replace a filter with keys, so it is the call that remembers that deleted records were asked for. */
  const callFor = (call: Call, filter: Filter | undefined): Call =>
    softDelete && filter?.segment === softDelete.segment ? { ...call, includesDeleted: name } : call;

  function actionFilter(action: string, filter: Filter): Filter {
    if (action !== softDelete?.action) return filter;
    if ((filter.segment ?? softDelete.segment) === softDelete.segment)
      return { ...filter, segment: softDelete.segment };
    throw invalidQuery(`${quote(action)} is for the records of the segment ${quote(softDelete.segment)}.`);
  }

  function assertWritable(): void {
    if (!schema.isReadOnly) return;
    const reason =
      schema.primaryKey.length === 0
        ? ': it has no primary key. The option primaryKeys of its data source can declare one'
        : '';
    throw new CoppiceError('read_only', `${quote(name)} is read-only${reason}.`);
  }

  return {
    name,
    schema,
    nativeDriver: inner.nativeDriver,
    async list(call, query, projection) {
      const paths = projectionOf(checkList('A projection', projection) as Projection);
      return inner.list(callFor(call, query), checkQuery(catalog, name, query, options), paths);
    },
    async aggregate(call, filter, aggregation, limit) {
      const checked = checkAggregation(catalog, name, aggregation, options);
      return inner.aggregate(
        callFor(call, filter),
        checkFilter(catalog, name, filter, options),
        checked,
        checkCount('limit', limit),
      );
    },
    async create(call, records) {
      assertWritable();
      const isBatch = checkList('The records to create', records).length > 1;
      const checked = Array.from(records, (record, index) =>
        checkRecord(catalog, name, record, { trusted, isNew: true, index: isBatch ? index : undefined }),
      );
      return checked.length === 0 ? [] : inTransaction(call, inside => inner.create(inside, checked));
    },
    async update(outer, filter, patch) {
      assertWritable();
      const call = callFor(outer, filter);
      const checkedFilter = checkWriteFilter(catalog, name, filter, options);
      const fixed = trusted || !mayRead(name) ? [] : fixedPaths(catalog, name, patch, isFixed);
      const given =
        fixed.length > 0 ? await withoutUnchanged(catalog, inner, call, checkedFilter, patch, fixed) : patch;
      const checkedPatch = checkRecord(catalog, name, given, { trusted });
      return inTransaction(call, inside => inner.update(inside, checkedFilter, checkedPatch));
    },
    async updateEach(call, patches) {
      assertWritable();
      const checked = patches
        .map(({ key, patch }) => ({
          key: checkKey(catalog, { name, schema }, key),
          patch: checkRecord(catalog, name, patch, { trusted }),
        }))
        .filter(({ patch }) => Object.keys(patch).length > 0);
      if (checked.length > 0) await inTransaction(call, inside => updateEach(inside, checked));
    },
    async delete(call, filter) {
      assertWritable();
      const checked = checkWriteFilter(catalog, name, filter, options);
      return inTransaction(call, inside => inner.delete(inside, checked));
    },
    async execute(call, action, formValues, filter) {
      assertAction(action);
      assertFormValues(formValues ?? {});
      const checked = actionFilter(action, checkWriteFilter(catalog, name, filter ?? {}, options));
      return inner.execute(callFor(call, checked), action, formValues ?? {}, checked);
    },
    async getForm(call, action, request, filter) {
      assertAction(action);
      assertFormValues(request.values ?? {});
      return inner.getForm(
        callFor(call, filter),
        action,
        request,
        checkFilter(catalog, name, filter, options),
      );
    },
    async renderChart(call, chart, key) {
      assertOffered('chart', chart, schema.charts, name);
      return inner.renderChart(call, chart, checkKey(catalog, { name, schema }, key));
    },
  };
}
