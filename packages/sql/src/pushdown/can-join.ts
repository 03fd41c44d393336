import { isScalarType, isToOne, type RelationField } from '@coppice/core';
import { isStored } from '../compile/compile-change';
import { isUnique } from '../schema/look-up';
import type { Table, Tables } from '../schema/model';

function arePaired(
  near: Table,
  nearFields: readonly string[],
  far: Table,
  farFields: readonly string[],
): boolean {
  return nearFields.every((field, index) => {
    const left = near.columns.get(field)?.type;
    const right = far.columns.get(farFields[index])?.type;
    if (!left || !right || !isScalarType(left.columnType)) return false;
    return left.family === right.family && left.equality.length === right.equality.length;
  });
}

/** Whether a join gives the records that looking up each key would, and no more. */
export function canJoin(tables: Tables, table: Table, relation: RelationField): boolean {
  const { localFields, foreignFields } = relation;
  const foreign = tables.get(relation.foreignCollection);
  if (!foreign) return false;
  if (relation.type !== 'ManyToMany') {
    const givesOne =
      foreignFields.every(field => isStored(foreign, field)) && isUnique(foreign, foreignFields);
    return arePaired(table, localFields, foreign, foreignFields) && (givesOne || !isToOne(relation));
  }
  const { through } = relation;
  const junction = tables.get(through.collection);
  return (
    junction !== undefined &&
    [...through.localFields, ...through.foreignFields].every(field => isStored(junction, field)) &&
    arePaired(table, localFields, junction, through.localFields) &&
    arePaired(junction, through.foreignFields, foreign, foreignFields)
  );
}
