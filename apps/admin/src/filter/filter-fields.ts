import { type Collection, type ColumnAttribute, hasColumn } from '../schema/catalog';
import { operatorsFor } from './operators';

/** A field of the collection or of a record that it leads to. Its name is the path, and its label the way there. */
export type FilterField = ColumnAttribute;

export function filterFields(collection: Collection, depth = 2): FilterField[] {
  const own = collection.attributes.filter(hasColumn).filter(attribute => operatorsFor(attribute).length > 0);
  if (depth === 0) return own;
  // Going further from a table with dozens of foreign keys would give tens of thousands.
  const further = collection.toOne.length > 12 ? 0 : depth - 1;
  const related = collection.toOne.flatMap(link =>
    filterFields(link.target, further).map(field => ({
      ...field,
      name: `${link.name}:${field.name}`,
      label: `${link.label} › ${field.label}`,
    })),
  );
  const hops = ({ name }: FilterField): number => name.split(':').length;
  return [...own, ...related.sort((a, b) => hops(a) - hops(b))];
}
