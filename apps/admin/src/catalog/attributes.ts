import type { Row } from '@coppice/agent/contract';
import { type Attribute, type Collection, type ColumnAttribute, hasColumn } from './catalog';

export function isBinary({ column }: Attribute): boolean {
  return !!column && !column.isPrimaryKey && JSON.stringify(column.columnType).includes('"Binary"');
}

/** Whether a form writes it without having read it. */
export const isUnread = (attribute: Attribute): boolean => !!attribute.isWriteOnly || isBinary(attribute);

/** All but the binary ones, which may be too large to read with the rest. */
export function listableAttributes({ attributes }: Collection): Attribute[] {
  return attributes.filter(attribute => !isBinary(attribute));
}

/** Gives a polymorphic key the relation that the record's type selects, if that type has a target. */
export function forRecord<T extends Attribute>(attribute: T, record: Row | null | undefined): T {
  if (!attribute.polymorphic) return attribute;
  const { typeField, relations } = attribute.polymorphic;
  const type = String(record?.[typeField]);
  const relation = relations.find(({ discriminator }) => discriminator?.values.map(String).includes(type));
  return { ...attribute, relation };
}

/** The fields of a form, in their order, except that a polymorphic key follows its type. */
export function writableAttributes(
  { attributes, writeOnly, softDelete }: Collection,
  write: 'create' | 'update',
): ColumnAttribute[] {
  const writable = [...attributes.filter(hasColumn), ...writeOnly].filter(
    ({ name, column }) =>
      !column.isReadOnly &&
      !column.deniedWrites?.includes(write) &&
      name !== softDelete?.field &&
      !(write === 'update' && column.generatedOn === 'write'),
  );
  const keysOf = ({ name }: Attribute): ColumnAttribute[] =>
    writable.filter(({ polymorphic }) => polymorphic?.typeField === name);
  const moved = writable.flatMap(keysOf);
  return writable.flatMap(attribute => (moved.includes(attribute) ? [] : [attribute, ...keysOf(attribute)]));
}
