import {
  type Call,
  type ColumnType,
  CoppiceError,
  matchRecords,
  type Projection,
  type Row,
} from '@coppice/core';
import { compileConditions } from '../compile/compile-condition';
import { pageClause } from '../compile/compile-order';
import { createContext, createTableRef, fromClause, guardedWhere, nextAlias } from '../compile/context';
import { toStatement } from '../compile/to-statement';
import { equalityCondition, joinCondition, keyExpressions } from '../compile/key-joins';
import { planSelectList } from '../compile/plan-select-list';
import type { Database } from '../execute/create-database';
import type { Table, TableRef } from '../schema/database-model';
import { qualifiedTableName } from '../schema/look-up';
import { whereClause } from '../sql-text/logic';
import type { Cascade } from './find-cascades';

/** The rows that refer to some parents through one foreign key. */
export interface ChildQuery {
  readonly cascade: Cascade;
  readonly parent: Table;
  readonly parents: readonly Row[];
}

export interface Child {
  /** The referenced columns of its parent. The child's own may differ, as under a case-insensitive collation. */
  readonly parentKey: Row;
  readonly record: Row;
}

const SHORT_TYPES = new Set<ColumnType>([
  'Number',
  'Boolean',
  'Date',
  'Dateonly',
  'Time',
  'Enum',
  'Uuid',
  'Point',
]);
const CELL_BYTES = 16;

/** Under row security, a select that locks would leave out the rows that the account may read but not update. */
export const canLock = ({ info }: Table): boolean => info.isLockable && !info.hasRowSecurity;

/** True where the child's row refers to the parent's, as the foreign key compares them. */
function refersTo(parentRef: TableRef, childRef: TableRef, { columns, targetColumns }: Cascade): string {
  const child = { ref: childRef, fields: columns };
  return joinCondition({ child, parent: { ref: parentRef, fields: targetColumns } }, 'parent');
}

function joinClause(
  parentRef: TableRef,
  childSql: string,
  on: string,
  { cascade, parents }: ChildQuery,
): string {
  const { targetColumns } = cascade;
  const where = guardedWhere(compileConditions(parentRef, matchRecords(targetColumns, parents)));
  return `${fromClause(parentRef)} join ${childSql} on ${on}${where}`;
}

export async function listChildren(
  { model, write }: Database,
  call: Call,
  query: ChildQuery,
  { columns, limit, lock }: { columns: Projection; limit: number; lock: boolean },
): Promise<Child[]> {
  const { cascade, parent } = query;
  const child = cascade.child as Table;
  const context = createContext(model, 'UTC');
  const [parentRef, childRef] = [parent, child].map(table => createTableRef(context, table));
  const parentList = planSelectList(parentRef, cascade.targetColumns);
  const childList = planSelectList(childRef, columns);
  const from = joinClause(
    parentRef,
    `${child.sql} as ${childRef.alias}`,
    refersTo(parentRef, childRef, cascade),
    query,
  );
  const lockClause = (lock && canLock(parent) && canLock(child) && model.dialect.exclusiveLockClause) || '';

  const select = `select ${parentList.sql}, ${childList.sql}${from}${pageClause(context, { limit })}${lockClause}`;
  const { rows } = await write(call, toStatement(context, select));
  return rows.map(row => ({
    parentKey: parentList.mapRow(row),
    record: childList.mapRow(row.slice(cascade.targetColumns.length)),
  }));
}

/** About how many bytes `listChildren` would fetch with every column. Zero only if there is no child. */
export async function measureChildren(
  { model, write }: Database,
  call: Call,
  query: ChildQuery,
  limit: number,
): Promise<number> {
  const { dialect } = model;
  const child = query.cascade.child as Table;
  const context = createContext(model, 'UTC');
  const [parentRef, childRef] = [query.parent, child].map(table => createTableRef(context, table));
  const lengths = child.info.columns
    .filter(({ type }) => !SHORT_TYPES.has(type.columnType))
    .map(
      ({ name }, index) =>
        `coalesce(${dialect.byteLength(`${childRef.alias}.${dialect.quote(name)}`)}, 0) as c${index}`,
    );
  const on = refersTo(parentRef, childRef, query.cascade);
  const from = joinClause(parentRef, `${child.sql} as ${childRef.alias}`, on, query);
  const sizes = `select ${['1 as one', ...lengths].join(', ')}${from}${pageClause(context, { limit })}`;
  const sums = ['count(*)', ...lengths.map((_, index) => `sum(c${index})`)].join(', ');
  const [[count, ...totals]] = (
    await write(call, toStatement(context, `select ${sums} from (${sizes}) as sizes`))
  ).rows;
  return totals.reduce<number>(
    (sum, total) => sum + Number(total),
    Number(count) * child.info.columns.length * CELL_BYTES,
  );
}

/** Needs only the names of the child's table and key, so it works outside the model. Undefined if they cannot be read. */
export async function countChildren(
  { model, write }: Database,
  call: Call,
  query: ChildQuery,
): Promise<number | undefined> {
  const { table, columns, child, isUnreadable } = query.cascade;
  if (isUnreadable) return undefined;
  const context = createContext(model, 'UTC');
  const parentRef = createTableRef(context, query.parent);
  const alias = nextAlias(context);
  // Outside the model the child's types are unknown. With the parent on the left, SQLite takes its collation.
  const on = child
    ? refersTo(parentRef, createTableRef(context, child, alias), query.cascade)
    : equalityCondition(
        keyExpressions(parentRef, query.cascade.targetColumns),
        columns.map(name => `${alias}.${model.dialect.quote(name)}`),
      );
  const from = joinClause(parentRef, `${qualifiedTableName(table, model.dialect)} as ${alias}`, on, query);
  try {
    return Number((await write(call, toStatement(context, `select count(*)${from}`))).rows[0][0]);
  } catch (error) {
    if (error instanceof CoppiceError && error.code === 'forbidden') return undefined;
    throw error;
  }
}

/** Locks rows so that no other transaction can start to refer to them, where their ordinary lock allows that. */
export async function lockAgainstNewChildren(
  { model, write }: Database,
  call: Call,
  table: Table,
  records: readonly Row[],
): Promise<void> {
  const { lockClause, exclusiveLockClause } = model.dialect;
  if (exclusiveLockClause === lockClause || !table.info.isLockable) return;
  const ref = createTableRef(createContext(model, 'UTC'), table);
  const where = whereClause(compileConditions(ref, matchRecords(table.schema.primaryKey, records)));
  await write(call, toStatement(ref.context, `select 1${fromClause(ref)}${where}${exclusiveLockClause}`));
}
