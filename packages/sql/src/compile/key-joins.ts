import type { Dialect } from '../contract/dialect';
import type { ColumnInfo } from '../contract/table-info';
import type { TableRef } from '../schema/database-model';
import { columnOf, isIndexed } from '../schema/look-up';

/** Some fields at one occurrence of their table. */
export interface KeyRef {
  readonly ref: TableRef;
  readonly fields: readonly string[];
}

/** The two sides of a relation, or of one hop of a many-to-many. */
export interface KeyJoin {
  /** The side that holds the foreign key. */
  readonly child: KeyRef;
  readonly parent: KeyRef;
  /** The application added the relation, so there is no foreign key to agree with. */
  readonly isExact?: boolean;
}

/** The fields as they are stored. */
export function keyExpressions(ref: TableRef, fields: readonly string[]): string[] {
  return fields.map(field => columnOf(ref.table, field).sqlAt(ref));
}

function exactExpressions({ ref, fields }: KeyRef): string[] {
  return fields.flatMap(field => {
    const { type, sqlAt } = columnOf(ref.table, field);
    const sql = sqlAt(ref);
    return type.equality.map(({ wrap }) => wrap(type.normalize(sql)));
  });
}

const storedColumns = ({ ref, fields }: KeyRef): ColumnInfo[] =>
  fields.map(field => columnOf(ref.table, field).stored as ColumnInfo);

/**
 * Converts a value of the column `from` so that it compares as `to` does. Left to itself, an engine takes the
 * collation of the left operand, or the one that is not the default, or refuses to choose.
 */
function convert({ collate }: Dialect, sql: string, from: ColumnInfo, to: ColumnInfo): string {
  const isLoose = from.type.isLoose || to.type.isLoose;
  const [own, wanted] = [from, to].map(({ type }) => type.equality[0].cast(sql));
  const typed = isLoose && own !== wanted ? wanted : sql;
  const conflicts = from.collation !== to.collation && (isLoose || (from.collation && to.collation));
  return conflicts ? collate(typed, to.collation) : typed;
}

/** The child's side of the comparison. A foreign key compares as its parent's key does, whatever its own type. */
export function childExpressions({ child, parent, isExact }: KeyJoin): string[] {
  if (isExact) return exactExpressions(child);
  const [from, to] = [child, parent].map(storedColumns);
  return keyExpressions(child.ref, child.fields).map((sql, index) =>
    convert(child.ref.context.dialect, sql, from[index], to[index]),
  );
}

export function parentExpressions({ parent, isExact }: KeyJoin): string[] {
  return isExact ? exactExpressions(parent) : keyExpressions(parent.ref, parent.fields);
}

/**
 * A converted column cannot use its index. For each of the child's columns, this gives the wider conditions that can:
 * none if it is not converted, and undefined if no such condition exists.
 */
function indexConditions(join: KeyJoin): (string[] | undefined)[] {
  const { child, parent, isExact } = join;
  if (isExact) return [];
  const [from, to] = [child, parent].map(storedColumns);
  const [columns, keys] = [child, parent].map(({ ref, fields }) => keyExpressions(ref, fields));
  return childExpressions(join).map((sql, index) => {
    const [own, target, column, key] = [from[index], to[index], columns[index], keys[index]];
    if (sql === column || (!own.type.isLoose && !target.type.isLoose)) return [];
    if (!target.type.isLoose) return [`${column} = ${convert(child.ref.context.dialect, key, target, own)}`];
    const { spellingRange } = target.type;
    return spellingRange && own.collation === target.collation ? [spellingRange(column, key)] : undefined;
  });
}

/** Whether an index on the foreign key can find the children of a parent. */
function canUseChildIndex(join: KeyJoin): boolean {
  return !indexConditions(join).includes(undefined);
}

/** Whether there is such an index. */
export function hasChildIndex(join: KeyJoin): boolean {
  return isIndexed(join.child.ref.table, join.child.fields) && canUseChildIndex(join);
}

export function equalityCondition(left: readonly string[], right: readonly string[]): string {
  return left.map((sql, index) => `${sql} = ${right[index]}`).join(' and ');
}

/** True where the child refers to the parent. `left` only chooses the side that is written first. */
export function joinCondition(join: KeyJoin, left: 'child' | 'parent'): string {
  const [child, parent] = [childExpressions(join), parentExpressions(join)];
  const isEqual = left === 'child' ? equalityCondition(child, parent) : equalityCondition(parent, child);
  return [isEqual, ...indexConditions(join).flatMap(conditions => conditions ?? [])].join(' and ');
}
