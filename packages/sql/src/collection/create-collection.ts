import {
  type Call,
  type Collection,
  CoppiceError,
  dictionary,
  type Filter,
  inTransaction,
  pathsNeededBy,
  quote,
} from '@coppice/core';
import { createEffectPredictor } from '../cascades/create-effect-predictor';
import type { CascadeFinder } from '../cascades/find-cascades';
import { compileAggregate } from '../compile/compile-aggregate';
import { compileDelete, compileUpdate } from '../compile/compile-write';
import { createContext, createTableRef } from '../compile/context';
import { definedNames } from '../compile/encode-record';
import { hasStoredForms } from '../compile/stored-forms';
import type { Statement } from '../contract/driver';
import type { Database } from '../execute/create-database';
import type { WriteInfo } from '../execute/errors/write-info';
import type { CompileContext, Table } from '../schema/database-model';
import { lookupColumns, orderedColumns } from '../schema/look-up';
import { listedValues } from '../sql-text/listed-values';
import { createBatchUpdater } from './create-batch-updater';
import { createDropCheck } from './create-drop-check';
import { createInserter } from './create-inserter';
import { createKeyResolver } from './create-key-resolver';
import { createLister } from './create-lister';
import { createNativeDriver } from './create-native-driver';
import { createSoleWriter } from './create-sole-writer';
import { estimateCount } from './estimate-count';
import { hasJsonColumn, keepJsonNumbers } from './keep-json-numbers';
import { traceRead } from './trace-read';

/** Implements core's `Collection` for a table: each method compiles statements and runs them. */
export function createCollection(database: Database, table: Table, findCascades: CascadeFinder): Collection {
  const { name, schema } = table;
  const contextFor = (call: Call): CompileContext => createContext(database.model, call.caller.timezone);
  const list = createLister(database, table);
  const insert = createInserter(database, table, list);

  const aggregate: Collection['aggregate'] = async (call, filter, aggregation, limit) => {
    const isPlainCount = aggregation.field === undefined && !aggregation.groups?.length && limit !== 0;
    if (call.onInexactCount && isPlainCount) {
      const { value, accuracy } = await estimateCount(database, table, call, filter);
      if (accuracy) call.onInexactCount(accuracy);
      return [{ value, group: {} }];
    }
    const { statement, mapRow } = compileAggregate(
      createTableRef(contextFor(call), table),
      filter,
      aggregation,
      limit,
    );
    const fields = pathsNeededBy(database.model.tables, name, [aggregation, ...(aggregation.groups ?? [])]);
    const rows = await traceRead(call, { collection: name, fields }, statement, database.read);
    return rows.map(mapRow);
  };

  async function count(call: Call, filter: Filter): Promise<number> {
    const [row] = await aggregate(call, filter, { operation: 'Count' });
    return Number(row?.value ?? 0);
  }

  const refersToItself = table.info.foreignKeys.some(({ target }) => target.name === table.info.name);
  const hasJson = hasJsonColumn(table);
  const checkDrops = createDropCheck(table, list, count);
  const updateEach = createBatchUpdater(database, table, checkDrops);
  const sole = createSoleWriter(database, table);
  const affectedBy = async (call: Call, statement: Statement, write: WriteInfo): Promise<number> =>
    (await database.write(call, statement, write)).affected;

  function inWriteTransaction<T>(call: Call, work: (call: Call) => Promise<T>): Promise<T> {
    if (!schema.isReadOnly) return inTransaction(call, work);
    const reason =
      schema.primaryKey.length === 0 ? 'it has no primary key' : 'the database does not let it be written';
    return Promise.reject(new CoppiceError('read_only', `${quote(name)} is read-only: ${reason}.`));
  }

  return {
    name,
    schema: { ...schema, fields: dictionary(Object.entries(schema.fields)) },
    list,
    aggregate,
    resolveKeys: createKeyResolver(database, table),
    hasStoredForms: hasStoredForms(table),
    uniqueKeys: table.info.indexes.filter(index => index.isUnique).map(index => index.columns),
    indexedFields: lookupColumns(table),
    orderedFields: orderedColumns(table),
    checkedValues: field => table.info.checks.map(check => listedValues(check, field)).find(Boolean),
    testsVersions: database.model.dialect.versionOf !== undefined,
    isView: table.info.isView,
    triggeredBy: table.info.triggeredBy,
    replacesOnConflict: table.info.replacesOnConflict,
    ignoresRollback: table.info.ignoresRollback,
    predictEffects: createEffectPredictor(database, table, findCascades),
    nativeDriver: call => createNativeDriver(database, call),
    // Callers cannot write to a table without a key, but a revert must put back the rows that a cascade took from one.
    async create(call, records) {
      const stored = call.onSoleWrite && records.length === 1 && (await sole.create(call, records[0]));
      if (stored) return [stored];
      return (table.info.isWritable ? inTransaction : inWriteTransaction)(call, inner =>
        insert(inner, records),
      );
    },
    update: (call, filter, patch) =>
      inWriteTransaction(call, async inner => {
        if (call.onSoleWrite && (await sole.update(call, filter, patch)))
          return { affected: 1, applied: { ...patch } };
        if (call.ifVersion) return { affected: 0, applied: {} };
        if (definedNames(patch).length === 0) return { affected: await count(inner, filter), applied: {} };
        const restored = hasJson ? await keepJsonNumbers(database, table, inner, filter, patch) : patch;
        const statement = compileUpdate(contextFor(inner), table, filter, restored);
        const affected = await checkDrops(inner, {
          filter,
          update: { columns: definedNames(patch), patchOf: () => patch },
          run: () => affectedBy(inner, statement, { table, action: 'update', records: [patch] }),
        });
        return { affected, applied: { ...patch } };
      }),
    updateEach: (call, patches) => inWriteTransaction(call, inner => updateEach(inner, patches)),
    delete: (call, filter) =>
      inWriteTransaction(call, async inner => {
        if (call.onSoleWrite && (await sole.delete(call, filter))) return 1;
        if (call.ifVersion) return 0;
        const statement = compileDelete(contextFor(inner), table, filter);
        // MySQL and SQLite do not count a row that the cascade from another has removed first.
        const isCountedFirst =
          refersToItself && call.allowsPartialWrite && !table.info.mayDrop.includes('delete');
        const matched = isCountedFirst ? await count(inner, filter) : 0;
        const affected = await checkDrops(inner, {
          filter,
          run: () => affectedBy(inner, statement, { table, action: 'delete', records: [] }),
        });
        return affected > 0 ? Math.max(affected, matched) : 0;
      }),
  };
}
