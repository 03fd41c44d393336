import type { Row } from '@coppice/agent/contract';
import { humanize } from '../lib/labels';
import { formatNumber } from '../lib/numbers';
import { type Attribute, type Collection, type ColumnAttribute, hasColumn } from './catalog';

export function isBinary({ column }: Attribute): boolean {
  return !!column && !column.isPrimaryKey && JSON.stringify(column.columnType).includes('"Binary"');
}

export const isBinaryImage = ({ column, format }: Attribute): boolean =>
  format?.type === 'image' && column?.columnType === 'Binary' && !column.isPrimaryKey;

/** Whether a form writes it without having read it. */
export const isUnread = (attribute: Attribute): boolean => !!attribute.isWriteOnly || isBinary(attribute);

/** All but the binary ones, which may be too large to read with the rest. An image among them loads by itself. */
export function listableAttributes({ attributes }: Collection): Attribute[] {
  return attributes.filter(attribute => !isBinary(attribute) || isBinaryImage(attribute));
}

/**
 * The attributes that display settings such as `columns` name, in their order, and each once. A foreign key
 * answers to its own name and to that of its relation.
 */
export function attributesNamed(collection: Collection, names: readonly string[] = []): Attribute[] {
  const all = [...collection.attributes, ...collection.writeOnly];
  const named = (name?: string): Attribute | undefined => all.find(each => each.name === name);
  const keyOf = (name: string): string | undefined =>
    collection.toOne.find(each => each.name === name && each.type === 'ManyToOne')?.localFields[0];
  return [...new Set(names.flatMap(name => named(name) ?? named(keyOf(name)) ?? []))];
}

/** The label of a field, also of one that the catalog does not have. */
export function labelOf(collection: Collection | undefined, name: string): string {
  return (collection && attributesNamed(collection, [name]).at(0)?.label) ?? humanize(name);
}

/**
 * A number, such as a total, in the format of an attribute. It never rounds. An amount whose currency is in a
 * field needs a `record` that has that field, and is a bare number otherwise.
 */
export function formatNumberFor({ column }: Attribute, value: unknown, record?: Row, decimals = 0): string {
  return formatNumber(value, column?.bounds?.scale ?? decimals, { format: column?.format, record });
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

/** The columns that a new record must have a value in, and that the caller cannot write. */
export function unsettableAttributes({ attributes, writeOnly }: Collection): ColumnAttribute[] {
  return [...attributes.filter(hasColumn), ...writeOnly].filter(
    ({ column }) =>
      (column.isReadOnly || column.deniedWrites?.includes('create')) &&
      !(column.allowNull || column.hasDefault || column.isComputed),
  );
}
