import {
  type Discriminator,
  getCollection,
  type Hop,
  type RelationField,
  resolveScalar,
} from '@coppice/core';
import type { TypedSql } from '../contract/sql-type';
import type { TableRef } from '../schema/database-model';
import { columnOf } from '../schema/look-up';
import { equalsAny } from './comparisons';
import { nextAlias } from './context';
import { joinCondition } from './key-joins';

export interface Operand extends TypedSql {
  readonly isNullable: boolean;
}

/** The condition, if there is one, that a polymorphic foreign key of `ref` is of a relation's type. */
export function typeConditions(ref: TableRef, discriminator: Discriminator | undefined): string[] {
  if (!discriminator) return [];
  const keys = discriminator.values.map(value => [value]);
  return [equalsAny(ref.context, [operandAt(ref, discriminator.field)], keys)];
}

export const relatedConditions = (ref: TableRef): string[] =>
  ref.table.relatedFilter ? [ref.table.relatedFilter(ref)] : [];

function relationCondition(localRef: TableRef, foreignRef: TableRef, relation: RelationField): string {
  const isExact = localRef.table.addedRelations.has(relation);
  const local = { ref: localRef, fields: relation.localFields };
  const foreign = { ref: foreignRef, fields: relation.foreignFields };
  const [child, parent] = relation.type === 'ManyToOne' ? [local, foreign] : [foreign, local];
  return [
    joinCondition({ child, parent, isExact }, child === local ? 'parent' : 'child'),
    ...typeConditions(child.ref, relation.discriminator),
    ...relatedConditions(foreignRef),
  ].join(' and ');
}

/** The table at the other end of a to-one relation. The join is added on first use. */
export function joinRelation(local: TableRef, { name, relation }: Hop): TableRef {
  const { context, joins } = local;
  const key = `${local.alias}:${name}`;
  const table = getCollection(context.tables, relation.foreignCollection);
  const alias = joins.get(key)?.alias ?? nextAlias(context);
  const foreign = { context, table, alias, joins, presenceColumn: relation.foreignFields[0] };
  if (!joins.has(key)) {
    joins.set(key, {
      alias,
      sql: ` left join ${table.sql} as ${alias} on ${relationCondition(local, foreign, relation)}`,
    });
  }
  return foreign;
}

/** Drops the records that lack a relation which is already joined. */
export function makeInnerJoin({ alias, joins }: TableRef, name: string): void {
  const key = `${alias}:${name}`;
  const join = joins.get(key);
  if (join) joins.set(key, { ...join, sql: join.sql.replace(/^ left join/, ' join') });
}

/**
 * A field of a table, before `normalize`. A computed field is null where a join found no record, as a stored
 * one is.
 */
export function fieldAt(ref: TableRef, name: string): Operand {
  const { table, presenceColumn } = ref;
  const { type, isNullable, stored, sqlAt } = columnOf(table, name);
  if (presenceColumn === undefined) return { sql: sqlAt(ref), type, isNullable };
  const sql = stored
    ? sqlAt(ref)
    : `case when ${columnOf(table, presenceColumn).sqlAt(ref)} is not null then ${sqlAt(ref)} end`;
  return { sql, type, isNullable: true };
}

/** The column at the end of a path such as `customer:address:city`, joining each relation on the way. */
export function resolveColumnRef(ref: TableRef, path: string): Operand {
  if (ref.table.columns.has(path)) return fieldAt(ref, path);
  const { hops, name } = resolveScalar(ref.context.tables, ref.table.name, path);
  return fieldAt(hops.reduce(joinRelation, ref), name);
}

/** The column at the end of a path, normalized and so ready to be compared. */
export function operandAt(ref: TableRef, path: string): Operand {
  const { sql, type, isNullable } = resolveColumnRef(ref, path);
  return { sql: type.normalize(sql), stored: sql, type, isNullable };
}
