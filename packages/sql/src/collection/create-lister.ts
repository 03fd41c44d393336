import {
  type Call,
  type Collection,
  inTransaction,
  keyOf,
  matchKeys,
  type Projection,
  type Query,
  type Row,
  type SortSnapshot,
  SpooledList,
  STORED_FORMS_PATH,
} from '@coppice/core';
import { type CompiledRead, createListCompiler } from '../compile/compile-list';
import { createLockCompiler } from '../compile/compile-write';
import type { Database } from '../execute/create-database';
import type { Table } from '../schema/database-model';
import { isStored } from '../schema/look-up';
import { measureGrowth } from './measure-growth';
import { streamRead } from './stream-read';
import { traceRead } from './trace-read';

/** A result that takes less of its budget than this cannot grow enough to matter. */
const MEASURED_SHARE = 0.01;

/** Builds a table's `list`, which also locks the records if the query asks for that. */
export function createLister(database: Database, table: Table): Collection['list'] {
  const { model } = database;
  const { primaryKey, isReadOnly } = table.schema;
  const compile = createListCompiler(model, table);
  const compileLock = createLockCompiler(model, table);
  const locksRows = model.dialect.lockClause !== undefined && table.info.isLockable && !isReadOnly;

  async function fetch(
    call: Call,
    fields: Projection,
    read: CompiledRead,
    send: Database['read'],
  ): Promise<Row[]> {
    const { budget } = call;
    const heldBefore = budget?.held ?? 0;
    const rows = await traceRead(call, { collection: table.name, fields }, read.statement, send);
    if (budget && budget.held - heldBefore > budget.maxBytes * MEASURED_SHARE)
      budget.chargeOrThrow(measureGrowth(rows, read.documents));
    return rows.map(read.mapRow);
  }

  async function listLocked(call: Call, query: Query, projection: Projection): Promise<Row[]> {
    const { timezone } = call.caller;
    if (!locksRows) return fetch(call, projection, compile(query, projection, timezone), database.write);
    const lock = (columns: Projection): Promise<Row[]> =>
      fetch(call, columns, compileLock(query, columns, timezone), database.write);
    if (table.info.hasRowSecurity || table.info.isView) {
      // Row security applies the policy for updates to a select that locks, and so leaves out rows that a read shows. A view may have it on the tables behind it.
      await lock(primaryKey);
      return fetch(call, projection, compile(query, projection, timezone), database.write);
    }
    if (!query.sort?.length && projection.every(path => path === STORED_FORMS_PATH || isStored(table, path)))
      return lock(projection);
    // Lock first and read afterwards: a statement that waited for a lock sees the new version of the locked
    // row, but old versions of the rows that it joins.
    const keys = (await lock(primaryKey)).map(record => keyOf(record, primaryKey));
    if (keys.length === 0) return [];
    const locked = { conditionTree: matchKeys(primaryKey, keys), sort: query.sort };
    return fetch(call, projection, compile(locked, projection, timezone), database.write);
  }

  /** Has all the rows sorted once, into the snapshot's spool, and takes a page from there. */
  function listFromSnapshot(
    call: Call,
    query: Query,
    projection: Projection,
    snapshot: SortSnapshot,
  ): Promise<Row[]> {
    const { skip = 0, limit = Infinity } = query.page ?? {};
    const all = {
      ...query,
      prefetch: undefined,
      page: snapshot.maxKeys === Infinity ? undefined : { limit: snapshot.maxKeys },
    };
    const read = compile(all, projection, call.caller.timezone);

    async function sort(): Promise<Iterable<unknown[]>> {
      let sorted = new SpooledList<unknown[]>(snapshot.spool);
      await streamRead(database, call, { statement: read.statement, mapRow: row => row }, () => {
        const attempt = (sorted = new SpooledList<unknown[]>(snapshot.spool));
        return row => attempt.push(row);
      });
      return sorted;
    }

    const whole = { shape: JSON.stringify(projection), budget: call.budget };
    return fetch(call, projection, read, async () => ({
      rows: (await snapshot.page(skip, limit, sort, whole)) as unknown[][],
      affected: 0,
    }));
  }

  return async (call, query, projection) => {
    if (query.snapshot) return listFromSnapshot(call, query, projection, query.snapshot);
    if (query.lock) return inTransaction(call, inner => listLocked(inner, query, projection));
    const read = compile(query, projection, call.caller.timezone);
    if (!query.sink) return fetch(call, projection, read, database.read);
    await streamRead(database, call, read, query.sink);
    return [];
  };
}
