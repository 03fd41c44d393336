import { type Call, type Filter, ownValue, type Row, type WriteKind } from '@coppice/core';
import { compileInsert } from '../compile/compile-insert';
import { compileDelete, compileUpdate, compileVersionTest } from '../compile/compile-write';
import { createContext, createTableRef } from '../compile/context';
import { definedNames, storedColumn } from '../compile/encode-record';
import { planSelectList, type SelectList } from '../compile/plan-select-list';
import type { Statement } from '../contract/driver';
import type { Database } from '../execute/create-database';
import type { WriteInfo } from '../execute/errors/write-info';
import type { CompileContext, Table } from '../schema/database-model';
import { mayBeLong } from '../schema/look-up';
import { hasJsonColumn, keepJsonNumbers } from './keep-json-numbers';

/** Each resolves to the stored record, or to undefined if nothing was written and the write needs its transaction. */
export interface SoleWriter {
  create(call: Call, record: Row): Promise<Row | undefined>;
  update(call: Call, filter: Filter, patch: Row): Promise<Row | undefined>;
  delete(call: Call, filter: Filter): Promise<Row | undefined>;
}

/** What a write returns of its row, and the conditions under which it may. */
type Returned = SelectList & { readonly conditions: readonly string[] };

/** A record that comes back after its commit can no longer be refused for its size, so it must be far below any limit. */
const MAX_RETURNED_BYTES = 65_536;
const MIN_BUDGET_BYTES = 64 * MAX_RETURNED_BYTES;

/** Writes one record as a single statement that commits by itself, for a call with `onSoleWrite`. */
export function createSoleWriter(database: Database, table: Table): SoleWriter {
  const { model } = database;
  const { dialect } = model;
  const { info, schema } = table;
  // The tables that inherit from this one may have triggers of their own.
  const isPlain =
    !info.isView && !info.hasRowSecurity && !schema.isReadOnly && !info.hasInsertRule && !info.isInheritedRow;
  // The size of a generated value is known only once it has been made.
  const canReturn = !info.columns.some(column => column.isReadOnly && mayBeLong(column));
  // A cascade within the table could change the row after it has been returned.
  const selfTargets = info.foreignKeys.flatMap(({ target, targetColumns }) =>
    target.name === info.name ? targetColumns : [],
  );

  const hasJson = hasJsonColumn(table);

  let returned: Returned | undefined;
  function returning(): Returned {
    if (returned) return returned;
    const ref = createTableRef(createContext(model, 'UTC'), table, dialect.quote(info.name));
    const sizes = info.columns
      .filter(mayBeLong)
      .map(({ name }) => `coalesce(${dialect.byteLength(dialect.quote(name))}, 0)`);
    const conditions = sizes.length > 0 ? [`${sizes.join(' + ')} < ${MAX_RETURNED_BYTES}`] : [];
    return (returned = {
      ...planSelectList(
        ref,
        info.columns.map(({ name }) => name),
      ),
      conditions,
    });
  }

  function canWrite({ onSoleWrite, transaction, budget }: Call, kind: WriteKind): boolean {
    if (!onSoleWrite || !transaction || !isPlain || info.triggeredBy.includes(kind)) return false;
    // A write that a handler has started may be under way, and not have begun yet.
    const isUnused = !transaction.hasBegun && transaction.nestedWrites === 0;
    return isUnused && !transaction.journal && (budget?.maxBytes ?? Infinity) >= MIN_BUDGET_BYTES;
  }

  /** Undefined if the call has a condition that the database cannot test. */
  function versionTests(context: CompileContext, { ifVersion }: Call): string[] | undefined {
    if (!ifVersion) return [];
    const test = compileVersionTest(context, table, ifVersion);
    return test ? [test] : undefined;
  }

  async function send(
    call: Call,
    statement: Statement,
    write: WriteInfo,
    mapRow?: SelectList['mapRow'],
  ): Promise<Row | undefined> {
    call.cancellation?.throwIfCancelled();
    const result = await database.writeAlone(statement, write);
    if (!result || (mapRow ? result.rows.length : result.affected) === 0) return undefined;
    const record = mapRow?.(result.rows[0]) ?? {};
    call.onSoleWrite?.(record);
    return record;
  }

  return {
    async create(call, record) {
      // SQLite would store a null key, which only a rollback can refuse.
      const getsKey = schema.primaryKey.every(
        name => (ownValue(record, name) ?? null) !== null || storedColumn(table, name).hasDefault,
      );
      if (!canReturn || info.returns !== 'stored' || !getsKey || !canWrite(call, 'create')) return undefined;
      const { sql, mapRow } = returning();
      return send(
        call,
        compileInsert(model, table, [record], sql)[0].statement,
        { table, action: 'create', records: [record] },
        mapRow,
      );
    },

    async update(call, filter, given) {
      const names = definedNames(given);
      const isReturned =
        canReturn &&
        dialect.updateReturns &&
        info.returns !== 'nothing' &&
        names.length > 0 &&
        !names.some(name => selfTargets.includes(name));
      if (!isReturned || !canWrite(call, 'update')) return undefined;
      const patch = hasJson ? await keepJsonNumbers(database, table, call, filter, given) : given;
      if (call.transaction?.hasBegun) return undefined;
      const context = createContext(model, call.caller.timezone);
      const tests = versionTests(context, call);
      if (!tests) return undefined;
      const { sql, conditions, mapRow } = returning();
      const clauses = { conditions: [...conditions, ...tests], returning: sql };
      const write = { table, action: 'update', records: [patch] } as const;
      return send(call, compileUpdate(context, table, filter, patch, clauses), write, mapRow);
    },

    async delete(call, filter) {
      if (info.lacksAffectedCount || !canWrite(call, 'delete')) return undefined;
      const context = createContext(model, call.caller.timezone);
      const tests = versionTests(context, call);
      const write = { table, action: 'delete', records: [] } as const;
      return tests && send(call, compileDelete(context, table, filter, tests), write);
    },
  };
}
