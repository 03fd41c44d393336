import { isUnread, writableAttributes } from '../../catalog/attributes';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';

/**
 * The fields that the caller may change one at a time, outside the form. A polymorphic key and its type only make
 * sense together, so they are not among them.
 */
export function editableAttributes(collection: Collection, segment: string): ColumnAttribute[] {
  const { allow, primaryKey, softDelete } = collection;
  if (!allow.update || primaryKey.length === 0 || segment === softDelete?.segment) return [];
  return writableAttributes(collection, 'update').filter(attribute => {
    const { column, polymorphic, types } = attribute;
    return !(
      isUnread(attribute) ||
      column.isPrimaryKey ||
      column.looksSecret ||
      column.generatedOn ||
      polymorphic ||
      types
    );
  });
}
