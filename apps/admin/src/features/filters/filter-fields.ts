import { type Collection, type ColumnAttribute, hasColumn, type Relation } from '../../catalog/catalog';
import { operatorsFor } from './operators';

export interface ToManyField {
  name: string;
  label: string;
  toMany: Relation;
}

/**
 * A column or a to-many relation, of the collection or behind to-one relations. `name` is its path, such as
 * `customer:email`.
 */
export type FilterField = ColumnAttribute | ToManyField;

export const isToMany = (field?: FilterField): field is ToManyField => !!field && 'toMany' in field;

export const PATH_SEPARATOR = ' › ';

const toManyField = (toMany: Relation): ToManyField => ({ name: toMany.name, label: toMany.label, toMany });

function behind(relation: Relation, field: FilterField): FilterField {
  const path = {
    name: `${relation.name}:${field.name}`,
    label: relation.label + PATH_SEPARATOR + field.label,
  };
  if (isToMany(field) || !field.polymorphic) return { ...field, ...path };
  const typeField = `${relation.name}:${field.polymorphic.typeField}`;
  return { ...field, ...path, polymorphic: { ...field.polymorphic, typeField } };
}

/** The fields on offer. None crosses more than `maxHops` relations, and a to-many relation counts as one. */
export function filterFields(collection: Collection, maxHops: number, depth = 2): FilterField[] {
  const columns = collection.attributes
    .filter(hasColumn)
    .filter(attribute => operatorsFor(attribute).length > 0);
  if (maxHops <= 0) return columns;
  // Stop at one hop if there are many foreign keys, or the list could reach tens of thousands of fields.
  const nextDepth = collection.toOne.length > 12 ? 0 : depth - 1;
  const related = (depth === 0 ? [] : collection.toOne).flatMap(relation =>
    filterFields(relation.target, maxHops - 1, nextDepth).map(field => behind(relation, field)),
  );
  const hops = ({ name }: FilterField): number => name.split(':').length;
  return [...columns, ...collection.toMany.map(toManyField), ...related.sort((a, b) => hops(a) - hops(b))];
}

/** The field that a path leads to, or the first to-many relation on its way. */
export function fieldAlong({ attributes, toOne, toMany }: Collection, path: string): FilterField | undefined {
  const [first, ...rest] = path.split(':');
  const isNamed = ({ name }: { name: string }): boolean => name === first;
  const list = toMany.find(isNamed);
  if (list) return toManyField(list);
  if (rest.length === 0) return attributes.filter(hasColumn).find(isNamed);
  const relation = toOne.find(isNamed);
  const field = relation && fieldAlong(relation.target, rest.join(':'));
  return field && behind(relation, field);
}
