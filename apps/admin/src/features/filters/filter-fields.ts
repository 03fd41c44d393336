import { type Collection, type ColumnAttribute, hasColumn } from '../../catalog/catalog';
import { operatorsFor } from './operators';

/**
 * A filterable field of the collection or of a to-one relation. `name` is its path, such as `customer:email`.
 */
export type FilterField = ColumnAttribute;

export function filterFields(collection: Collection, depth = 2): FilterField[] {
  const own = collection.attributes.filter(hasColumn).filter(attribute => operatorsFor(attribute).length > 0);
  if (depth === 0) return own;
  // Stop at one hop if there are many foreign keys, or the list could reach tens of thousands of fields.
  const nextDepth = collection.toOne.length > 12 ? 0 : depth - 1;
  const related = collection.toOne.flatMap(relation =>
    filterFields(relation.target, nextDepth).map(field => ({
      ...field,
      polymorphic: field.polymorphic && {
        ...field.polymorphic,
        typeField: `${relation.name}:${field.polymorphic.typeField}`,
      },
      name: `${relation.name}:${field.name}`,
      label: `${relation.label} › ${field.label}`,
    })),
  );
  const hops = ({ name }: FilterField): number => name.split(':').length;
  return [...own, ...related.sort((a, b) => hops(a) - hops(b))];
}
