import { type Call, type Gap, groupBy, matchRecords, type Row } from '@coppice/core';
import { compileConditions } from '../compile/compile-condition';
import { createContext, createTableRef, fromClause } from '../compile/context';
import { toStatement } from '../compile/to-statement';
import type { Database } from '../execute/create-database';
import { generalError } from '../execute/errors/general-error';
import type { Table } from '../schema/database-model';
import { whereClause } from '../sql-text/logic';
import type { Prediction } from './cascade-walk';
import { losesRowsToTrigger } from './deletes-by-trigger';

type Predicted = Pick<Prediction, 'table' | 'before' | 'after'>;

/** Whether a migration has added a column that the rows were read without. No statement's guard would notice that. */
async function hasNewColumns(
  { model, write }: Database,
  call: Call,
  tables: readonly Table[],
): Promise<boolean> {
  const { countColumns } = model.dialect;
  if (!countColumns) return false;
  const context = createContext(model, 'UTC');
  const counts = tables.map(({ info }) => `(${countColumns(info, context.bind)})`);
  const { rows } = await write(call, {
    ...toStatement(context, `select ${counts.join(', ')}`),
    isUnreported: true,
  });
  return tables.some(({ info }, index) => Number(rows[0][index]) > info.columns.length);
}

/** Whether one of the records is stored in a table that inherits from this one, and may have more columns there. */
async function hasInheritedRows(
  { model, write }: Database,
  call: Call,
  table: Table,
  records: readonly Row[],
): Promise<boolean> {
  const { isInheritedRow } = table.info;
  if (!isInheritedRow) return false;
  const ref = createTableRef(createContext(model, 'UTC'), table);
  const conditions = [
    ...compileConditions(ref, matchRecords(table.schema.primaryKey, records)),
    isInheritedRow(ref.alias),
  ];
  const { rows } = await write(
    call,
    toStatement(ref.context, `select count(*)${fromClause(ref)}${whereClause(conditions)}`),
  );
  return Number(rows[0][0]) > 0;
}

/** Why the predicted rows would not be enough to undo a write to `own`, if so. Only a delete can lose anything. */
export async function findGap(
  database: Database,
  call: Call,
  own: Table,
  predictions: readonly Predicted[],
): Promise<Gap | undefined> {
  const deleted = groupBy(
    predictions.filter(({ after }) => after === null),
    ({ table }) => table,
  );
  const tables = [...deleted.keys()];
  if (tables.length === 0) return undefined;
  // A view may hide columns, and hides its table's foreign keys.
  if (tables.some(({ info }) => info.hasUnreadableColumns || info.isView)) return 'unreadable';
  if (await hasInheritedRows(database, call, own, deleted.get(own)?.map(({ before }) => before) ?? []))
    return 'unreadable';
  if (await hasNewColumns(database, call, tables)) {
    if (call.attempt?.mayRestart) throw generalError({ kind: 'changed' }, undefined);
    return 'unreadable';
  }
  const { tables: all, dialect } = database.model;
  const triggered = dialect.cascadesFireTriggers ? tables : [own];
  return triggered.some(table => losesRowsToTrigger(all, table)) ? 'trigger' : undefined;
}
