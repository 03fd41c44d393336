import {
  allOf,
  type ConditionTree,
  type Filter,
  operandsOf,
  type Projection,
  type Row,
  someLeaf,
  type VersionCondition,
} from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { CompileContext, DatabaseModel, Table, TableRef } from '../schema/database-model';
import { isStored } from '../schema/look-up';
import { tuple } from '../sql-text/logic';
import { assignedValue } from './assigned-value';
import { fieldAt } from './column-refs';
import { compileConditions, compileWhere } from './compile-condition';
import { type CompiledRead, type ListCompiler, selectPageKeys } from './compile-list';
import { orderClause, sortKeys } from './compile-order';
import { createContext, createTableRef, fromClause, guardedWhere, timedWhere } from './context';
import { toStatement } from './to-statement';
import { definedNames, storedColumn } from './encode-record';
import { keyExpressions } from './key-joins';
import { planSelectList } from './plan-select-list';

/** Refers to the written table by its own name, since not every engine lets a delete give it an alias. */
const writeTargetRef = (context: CompileContext, table: Table): TableRef =>
  createTableRef(context, table, context.dialect.quote(table.info.name));

const keyIsIn = (ref: TableRef, select: string): string =>
  `${tuple(keyExpressions(ref, ref.table.schema.primaryKey))} in (${select})`;

/**
 * The conditions of a write, which cannot have joins: those that need one go into a subquery of keys. Those
 * on the table's own columns are also put outside the subquery, where the engine checks them again after it
 * has waited for a row's lock.
 */
function conditionsWithoutJoins(ref: TableRef, { conditionTree }: Filter): string[] {
  const { context, table } = ref;
  const needsJoin = (tree: ConditionTree): boolean => someLeaf(tree, leaf => !isStored(table, leaf.field));
  if (!conditionTree || !needsJoin(conditionTree)) return compileConditions(ref, conditionTree);
  const inner = createTableRef(context, table);
  const where = timedWhere(compileWhere(inner, conditionTree), inner);
  const select = `select ${keyExpressions(inner, table.schema.primaryKey).join(', ')}${fromClause(inner)}${where}`;
  const own = operandsOf('And', conditionTree).filter(tree => !needsJoin(tree));
  return [...compileConditions(ref, allOf(own)), keyIsIn(ref, context.dialect.wrapWriteSubquery(select))];
}

function writeWhere(context: CompileContext, table: Table, filter: Filter, more: readonly string[]): string {
  const ref = writeTargetRef(context, table);
  return guardedWhere([...conditionsWithoutJoins(ref, filter), ...more], ref);
}

/** What a write that commits by itself adds to its statement. */
export interface SoleClauses {
  readonly conditions: readonly string[];
  /** The select list that an update returns. */
  readonly returning?: string;
}

/** The condition that the written row has a version. Undefined if the database cannot test that. */
export function compileVersionTest(
  context: CompileContext,
  table: Table,
  { columns, version }: VersionCondition,
): string | undefined {
  const ref = writeTargetRef(context, table);
  const stored = context.dialect.versionOf?.(columns.map(name => fieldAt(ref, name)));
  return stored && `${stored} = ${context.bind(version)}`;
}

export function compileUpdate(
  context: CompileContext,
  table: Table,
  filter: Filter,
  patch: Row,
  { conditions, returning }: SoleClauses = { conditions: [] },
): Statement {
  const { quote, returningClause } = context.dialect;
  const assigned = definedNames(patch);
  const assignments = assigned.map(
    name => `${quote(name)} = ${assignedValue(context, table, storedColumn(table, name), patch)}`,
  );
  context.target = { table, access: 'write', assigned };
  const tail = writeWhere(context, table, filter, conditions) + (returning ? returningClause(returning) : '');
  return toStatement(context, `update ${table.sql} set ${assignments.join(', ')}${tail}`);
}

export function compileDelete(
  context: CompileContext,
  table: Table,
  filter: Filter,
  conditions: readonly string[] = [],
): Statement {
  context.target = { table, access: 'write' };
  return toStatement(context, `delete from ${table.sql}${writeWhere(context, table, filter, conditions)}`);
}

/** The text before and after the WHERE clause, and how to read the rows. */
interface LockPlan extends Omit<CompiledRead, 'statement'> {
  readonly start: string;
  readonly end: string;
}

/** Compiles the selects that lock the rows of a query in key order, and read some of their stored columns. */
export function createLockCompiler(model: DatabaseModel, table: Table): ListCompiler {
  const plans = new WeakMap<Projection, LockPlan>();

  function plan(columns: Projection): LockPlan {
    const ref = createTableRef(createContext(model, 'UTC'), table);
    const { sql, mapRow, documents } = planSelectList(ref, columns);
    const end = `${orderClause(sortKeys(ref, []))}${model.dialect.lockClause}`;
    const planned = { start: `select ${sql}${fromClause(ref)}`, end, mapRow, documents };
    if (Object.isFrozen(columns)) plans.set(columns, planned);
    return planned;
  }

  return (query, columns, timezone) => {
    const { start, end, mapRow, documents } = plans.get(columns) ?? plan(columns);
    const context = createContext(model, timezone);
    const ref = createTableRef(context, table);
    const conditions = conditionsWithoutJoins(ref, query);
    if (query.page || query.after) conditions.push(keyIsIn(ref, selectPageKeys(context, table, query)));
    context.target = { table, access: 'lock' };
    return {
      statement: toStatement(context, start + guardedWhere(conditions, ref) + end),
      mapRow,
      documents,
    };
  };
}
