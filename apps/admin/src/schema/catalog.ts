import type { CollectionSchema, Column, Relation, Schema } from '../api/types';
import { inSentence, labelOf, singularOf } from './labels';
import { nameFields } from './name-fields';

export interface Link extends Relation {
  name: string;
  label: string;
  target: Collection;
}

/** What people see as one field: a column, a to-one relation, or a foreign key together with its relation. */
export interface Attribute {
  name: string;
  label: string;
  column?: Column;
  link?: Link;
}

export type ColumnAttribute = Attribute & { column: Column };

export interface Collection extends CollectionSchema {
  label: string;
  /** What one record is called. */
  noun: string;
  nameFields: string[];
  attributes: Attribute[];
  toOne: Link[];
  toMany: Link[];
}

export interface Catalog extends Omit<Schema, 'collections'> {
  collections: Map<string, Collection>;
}

/** The API lets one request cross 50 relations by default. Foreign keys past these show their values. */
const MOST_LINKS = 40;

export const hasColumn = (attribute: Attribute): attribute is ColumnAttribute => !!attribute.column;

/** Text that a validation holds to a list is shown and edited like an enum. */
function withChoices(column: Column): Column {
  const choices = column.validation?.find(({ operator }) => operator === 'In')?.value;
  if (column.columnType !== 'String' || !Array.isArray(choices)) return column;
  return { ...column, columnType: 'Enum', enumValues: choices.filter(choice => typeof choice === 'string') };
}

function attributesOf({ fields, toOne }: Collection): Attribute[] {
  const links = toOne.filter(link => link.target.primaryKey.length > 0).slice(0, MOST_LINKS);
  const columns = Object.entries(fields).flatMap(([name, column]): Attribute[] => {
    if (column.type !== 'Column') return [];
    const link = links.find(
      ({ type, localFields }) => type === 'ManyToOne' && localFields.length === 1 && localFields[0] === name,
    );
    const label = link ? labelOf(name).replace(/ ID$/, '') : labelOf(name);
    return [{ name, label, column: withChoices(column), link }];
  });
  const others = links.filter(link => !columns.some(column => column.link === link));
  const all = [...columns, ...others.map(link => ({ name: link.name, label: link.label, link }))];
  return withDistinctLabels(all);
}

/** Where two names read alike, as `user_id` and `userId` do, both are shown as they are spelled. */
function withDistinctLabels<T extends { name: string; label: string }>(items: T[]): T[] {
  const uses = new Map<string, number>();
  for (const { label } of items) uses.set(label, (uses.get(label) ?? 0) + 1);
  return items.map(item => (uses.get(item.label) === 1 ? item : { ...item, label: item.name }));
}

/** Where two keys lead to one table, its relations have names such as `staff_through_staff_manager_id`. */
function relationLabel(name: string, { type, localFields, foreignFields, through }: Relation): string {
  const [start, way] = labelOf(name).split(' through ');
  if (way === undefined) return start;
  const key = through?.collection ?? (type === 'ManyToOne' ? localFields : foreignFields).join(' ');
  return `${start} (${inSentence(labelOf(key)).replace(/ ID$/, '')})`;
}

export function buildCatalog(schema: Schema): Catalog {
  const all = schema.collections.map((collection): Collection => {
    const label = labelOf(collection.name);
    const names = nameFields(collection);
    return {
      ...collection,
      label,
      noun: singularOf(label),
      nameFields: names,
      attributes: [],
      toOne: [],
      toMany: [],
    };
  });
  const sorted = withDistinctLabels(all).sort((a, b) =>
    a.label.localeCompare(b.label, 'en', { numeric: true }),
  );
  const collections = new Map(sorted.map(collection => [collection.name, collection]));

  for (const collection of sorted) {
    for (const [name, field] of Object.entries(collection.fields)) {
      const target = field.type !== 'Column' && collections.get(field.foreignCollection);
      if (!target) continue;
      const links = field.type.endsWith('ToOne') ? collection.toOne : collection.toMany;
      links.push({ ...field, name, label: relationLabel(name, field), target });
    }
    collection.toMany = withDistinctLabels(collection.toMany);
    collection.attributes = attributesOf(collection);
  }
  return { ...schema, collections };
}
