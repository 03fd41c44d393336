import { getCollection, type Hop, type RelationField, resolveScalar } from '@coppice/core';
import type { Typed } from '../contract/sql-type';
import { columnOf } from '../schema/look-up';
import { nextAlias, type Place } from './draft';

export interface Operand extends Typed {
  readonly isNullable: boolean;
}

/** What is compared to join on these fields. Both sides of a relation give as many expressions. */
export function keyParts(place: Place, fields: readonly string[], isExact: boolean): string[] {
  return fields.flatMap(field => {
    const { type, sqlAt, stored } = columnOf(place.table, field);
    const sql = sqlAt(place);
    if (isExact) return type.equality.map(({ of }) => of(type.normal(sql)));
    return [stored?.joinCollation ? `(${sql} collate ${stored.joinCollation})` : sql];
  });
}

export function equate(left: readonly string[], right: readonly string[]): string {
  return left.map((sql, index) => `${sql} = ${right[index]}`).join(' and ');
}

function joinCondition(near: Place, far: Place, relation: RelationField): string {
  const isExact = near.table.addedRelations.has(relation);
  return equate(
    keyParts(far, relation.foreignFields, isExact),
    keyParts(near, relation.localFields, isExact),
  );
}

/** The place across a to-one relation, which is joined the first time. */
export function follow(near: Place, { name, relation }: Hop): Place {
  const { draft, joins } = near;
  const key = `${near.alias}:${name}`;
  const table = getCollection(draft.tables, relation.foreignCollection);
  const alias = joins.get(key)?.alias ?? nextAlias(draft);
  const far = { draft, table, alias, joins, witness: relation.foreignFields[0] };
  if (!joins.has(key)) {
    joins.set(key, {
      alias,
      sql: ` left join ${table.sql} as ${alias} on ${joinCondition(near, far, relation)}`,
    });
  }
  return far;
}

/** A field of a place, as stored. Like a column, a computed one is null where the record is missing. */
export function fieldAt(place: Place, name: string): Operand {
  const { table, witness } = place;
  const { type, isNullable, stored, sqlAt } = columnOf(table, name);
  if (witness === undefined) return { sql: sqlAt(place), type, isNullable };
  const sql = stored
    ? sqlAt(place)
    : `case when ${columnOf(table, witness).sqlAt(place)} is not null then ${sqlAt(place)} end`;
  return { sql, type, isNullable: true };
}

export function reach(place: Place, path: string): Operand {
  if (place.table.columns.has(path)) return fieldAt(place, path);
  const { hops, name } = resolveScalar(place.draft.tables, place.table.name, path);
  return fieldAt(hops.reduce(follow, place), name);
}

/** The end of a path in its normal spelling, ready to be compared. */
export function operandAt(place: Place, path: string): Operand {
  const { sql, type, isNullable } = reach(place, path);
  return { sql: type.normal(sql), stored: sql, type, isNullable };
}
