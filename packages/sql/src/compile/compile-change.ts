import {
  allOf,
  type ConditionTree,
  type Filter,
  operandsOf,
  type Projection,
  type Query,
  type Row,
  someLeaf,
} from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Table } from '../schema/model';
import { compileConditions } from './compile-condition';
import { type Read, selectPageKeys } from './compile-list';
import { orderClause, sortKeys } from './compile-order';
import { type Draft, enter, finish, fromClause, type Place } from './draft';
import { namesIn, storedColumn } from './encode-record';
import { tuple, whereClause } from './logic';
import { newValue } from './new-value';
import { planSelection } from './plan-selection';
import { keyParts } from './reach';

export const isStored = (table: Table, path: string): boolean =>
  table.columns.get(path)?.stored !== undefined;

/** Not every engine lets a delete give its table an alias. */
const enterTarget = (draft: Draft, table: Table): Place =>
  enter(draft, table, draft.dialect.quote(table.info.name));

const keyIsIn = (place: Place, select: string): string =>
  `${tuple(keyParts(place, place.table.schema.primaryKey, false))} in (${select})`;

/**
 * Conditions that need no join, since a write cannot have one. Those on the table's own columns stay outside
 * the subquery: there the engine checks them again when it has had to wait for a row.
 */
function ownConditions(place: Place, { conditionTree }: Filter): string[] {
  const { draft, table } = place;
  const reachesOut = (tree: ConditionTree): boolean => someLeaf(tree, leaf => !isStored(table, leaf.field));
  if (!conditionTree || !reachesOut(conditionTree)) return compileConditions(place, conditionTree);
  const inner = enter(draft, table);
  const where = whereClause(compileConditions(inner, conditionTree));
  const select = `select ${keyParts(inner, table.schema.primaryKey, false).join(', ')}${fromClause(inner)}${where}`;
  const own = operandsOf('And', conditionTree).filter(tree => !reachesOut(tree));
  return [...compileConditions(place, allOf(own)), keyIsIn(place, draft.dialect.detach(select))];
}

export function compileUpdate(draft: Draft, table: Table, filter: Filter, patch: Row): Statement {
  const assignments = namesIn(patch).map(
    name =>
      `${draft.dialect.quote(name)} = ${newValue(draft, table, storedColumn(table, name), patch[name])}`,
  );
  const where = whereClause(ownConditions(enterTarget(draft, table), filter));
  return finish(draft, `update ${table.sql} set ${assignments.join(', ')}${where}`);
}

export function compileDelete(draft: Draft, table: Table, filter: Filter): Statement {
  return finish(
    draft,
    `delete from ${table.sql}${whereClause(ownConditions(enterTarget(draft, table), filter))}`,
  );
}

/** Locks the rows of a query in key order, and reads stored columns of them. */
export function compileLock(draft: Draft, table: Table, query: Query, columns: Projection): Read {
  const place = enter(draft, table);
  const conditions = ownConditions(place, query);
  if (query.page || query.after) conditions.push(keyIsIn(place, selectPageKeys(draft, table, query)));
  const { sql, shape } = planSelection(place, columns);
  const tail = `${whereClause(conditions)}${orderClause(sortKeys(place, []))} ${draft.dialect.lockClause}`;
  return { statement: finish(draft, `select ${sql}${fromClause(place)}${tail}`), shape };
}
