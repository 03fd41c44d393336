import {
  andWhere,
  type Call,
  type ConditionalPath,
  createAggregator,
  type Filter,
  matchRecords,
  pathsNeededBy,
  type Projection,
  type Query,
  type Row,
} from '@coppice/core';
import { nativeColumn, nonNativeIn } from '../../schema/resolved-schema';
import type { Decorator } from '../../stack/stack';
import { emulateList } from './emulate-list';
import { listFromSnapshot } from './list-from-snapshot';
import { type Emulation, evaluationContextOf, scan } from './scan';

/** Does in memory the filtering, sorting and aggregating that the source cannot do natively. */
export const withEmulation: Decorator = (inner, { name, source }, stack) => {
  const { primaryKey } = inner.schema;

  function nonNativeAmong(paths: readonly Partial<ConditionalPath>[], isSort: boolean): string[] {
    return paths.flatMap(({ field, when }) => {
      if (field === undefined) return [];
      const column = nativeColumn(stack, name, field);
      return column && (column.isSortable || !isSort) ? nonNativeIn(stack, name, when) : [field];
    });
  }

  /**
   * Adds each emulated operation to the trace, and returns the last one, which decides how the read is done.
   */
  function emulationOf(call: Call, needs: [Emulation['operation'], string[]][]): Emulation | undefined {
    let emulation: Emulation | undefined;
    for (const [operation, paths] of needs) {
      if (paths.length === 0) continue;
      emulation = { stack, inner, call, operation, fields: [...new Set(paths)] };
      call.trace?.add({ kind: 'emulation', collection: name, operation, fields: emulation.fields });
    }
    return emulation;
  }

  function list(call: Call, query: Query, projection: Projection): Promise<Row[]> {
    const emulation = emulationOf(call, [
      ['filter', nonNativeIn(stack, name, query.conditionTree)],
      ['sort', nonNativeAmong(query.sort ?? [], true)],
    ]);
    if (query.snapshot && primaryKey.length > 0) {
      const read = emulation ?? { stack, inner, call, operation: 'filter', fields: [] };
      return listFromSnapshot(read, query, query.snapshot, projection);
    }
    // Without keys, only a database can fill a snapshot: with its own rows.
    if (query.snapshot && (emulation || !source.pushdown))
      return list(call, { ...query, snapshot: undefined }, projection);
    if (!emulation) return inner.list(call, query, projection);
    return query.lock ? listLocked(emulation, query, projection) : emulateList(emulation, query, projection);
  }

  /** A record may change between the scan and the lock, so test the condition again once it is locked. */
  async function listLocked(emulation: Emulation, query: Query, projection: Projection): Promise<Row[]> {
    const locked = await emulateList(emulation, query, primaryKey);
    const amongLocked = andWhere(query, matchRecords(primaryKey, locked));
    return locked.length === 0
      ? []
      : emulateList(emulation, { ...amongLocked, page: undefined, lock: false }, projection);
  }

  /** Runs a write on the records of a filter: by their keys, if the source cannot test it. */
  function onMatches<T>(call: Call, filter: Filter, write: (filter: Filter) => Promise<T>): Promise<T> {
    if (nonNativeIn(stack, name, filter.conditionTree).length === 0) return write(filter);
    return list(call, { ...filter, lock: true }, primaryKey).then(records =>
      write({ conditionTree: matchRecords(primaryKey, records) }),
    );
  }

  return {
    ...inner,
    list,
    async aggregate(call, filter, aggregation, limit) {
      const measured = [aggregation, ...(aggregation.groups ?? [])];
      const emulation = emulationOf(call, [
        ['aggregate', nonNativeAmong(measured, false)],
        ['filter', nonNativeIn(stack, name, filter.conditionTree)],
      ]);
      if (!emulation) return inner.aggregate(call, filter, aggregation, limit);
      const aggregator = createAggregator(evaluationContextOf(emulation), aggregation, source.ordering);
      for await (const records of scan(
        emulation,
        filter,
        pathsNeededBy(stack.internalCatalog, name, measured),
      )) {
        for (const record of records) aggregator.add(record);
      }
      return aggregator.result(limit);
    },
    update: (call, filter, patch) => onMatches(call, filter, native => inner.update(call, native, patch)),
    updateEach: (call, patches) => inner.updateEach(call, patches),
    delete: (call, filter) => onMatches(call, filter, native => inner.delete(call, native)),
  };
};
