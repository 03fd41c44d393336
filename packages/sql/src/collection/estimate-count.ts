import type { Call, Filter, InexactCount } from '@coppice/core';
import { compileWhere } from '../compile/compile-condition';
import { pageClause } from '../compile/compile-order';
import { createContext, createTableRef, fromClause, guardedWhere } from '../compile/context';
import { toStatement } from '../compile/to-statement';
import type { Statement } from '../contract/driver';
import type { Database } from '../execute/create-database';
import type { Table } from '../schema/database-model';
import { traceRead } from './trace-read';

/** Up to this many rows are cheap to count. */
const MAX_COUNTED = 100_000;

/**
 * Counts up to `MAX_COUNTED` rows. Beyond that, a whole table gets the figure of its statistics, and anything else a
 * lower bound. The planner is never asked about a condition: its answer would draw on rows that the condition, which
 * may be a scope or a soft delete, is there to hide.
 */
export async function estimateCount(
  database: Database,
  table: Table,
  call: Call,
  filter: Filter,
): Promise<{ value: number; accuracy?: InexactCount }> {
  async function read(statement: Statement): Promise<unknown> {
    const rows = await traceRead(call, { collection: table.name, fields: [] }, statement, database.read);
    return rows.at(0)?.[0];
  }

  const context = createContext(database.model, call.caller.timezone);
  const ref = createTableRef(context, table);
  const conditions = compileWhere(ref, filter.conditionTree);
  const rows =
    fromClause(ref) + guardedWhere(conditions, ref) + pageClause(context, { limit: MAX_COUNTED + 1 });
  const counted = Number(
    await read(toStatement(context, `select count(*) from (select 1 as c${rows}) as s`)),
  );
  if (counted <= MAX_COUNTED) return { value: counted };

  if (conditions.length === 0 && !table.info.isView) {
    const figure = await context.dialect.estimateRows(table.info, (sql, ...bindings) =>
      read({ sql, bindings }),
    );
    const value = Math.round(Number(figure ?? 0));
    // A smaller figure is out of date.
    if (value > MAX_COUNTED) return { value, accuracy: 'estimate' };
  }
  return { value: MAX_COUNTED, accuracy: 'lowerBound' };
}
