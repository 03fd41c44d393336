import type {
  Choice,
  CollectionJson,
  ColumnJson,
  FieldDisplay,
  Format,
  RelationJson,
  SchemaJson,
} from '@coppice/agent/contract';
import { humanize, inSentence, singularOf, wordsOf } from '../lib/labels';
import { nameCandidates } from './name-fields';

export interface Relation extends RelationJson {
  name: string;
  label: string;
  help?: string;
  target: Collection;
}

/** It carries its format, so that whatever shows its values applies it. That of a key is `plain` by default. */
export type Column = ColumnJson & { format?: Format };

/**
 * What the user sees as one field: a column, a to-one relation, or a foreign key together with its relation.
 */
export interface Attribute {
  name: string;
  label: string;
  help?: string;
  /** The one that the application declares. */
  format?: Format;
  column?: Column;
  relation?: Relation;
  /** The collection that it belongs to. */
  owner?: Collection;
  /** For the key of a polymorphic relation: a relation for each target. `forRecord` picks the one that applies. */
  polymorphic?: { typeField: string; relations: Relation[] };
  /** For the type column of a polymorphic relation: the type to write for each target. */
  types?: Choice[];
  isWriteOnly?: boolean;
}

export type ColumnAttribute = Attribute & { column: Column };

export interface Collection extends CollectionJson {
  label: string;
  /** The singular label, for one record. */
  noun: string;
  nameFields: string[];
  /** `nameFields`, then the fields that name a record in which those are blank. */
  nameCandidates: string[][];
  attributes: Attribute[];
  /** The secrets, which forms can set and nothing can read. */
  writeOnly: ColumnAttribute[];
  toOne: Relation[];
  toMany: Relation[];
}

/** The schema as the UI uses it: collections by name, with labels added and relations resolved. */
export interface Catalog extends Omit<SchemaJson, 'collections'> {
  collections: Map<string, Collection>;
}

/**
 * The API allows 50 relations in one request by default. Foreign keys beyond this many show their raw values.
 */
const MAX_JOINED_RELATIONS = 40;

export const hasColumn = (attribute: Attribute): attribute is ColumnAttribute => !!attribute.column;

/** A text column with an `In` validation is shown and edited like an enum. */
function withEnumValues(column: ColumnJson): ColumnJson {
  const choices = column.validation?.find(({ operator }) => operator === 'In')?.value;
  if (column.columnType !== 'String' || column.choices || !Array.isArray(choices)) return column;
  return { ...column, columnType: 'Enum', enumValues: choices.filter(choice => typeof choice === 'string') };
}

const hasKey = ({ type, localFields }: Relation, name: string): boolean =>
  type === 'ManyToOne' && localFields.length === 1 && localFields[0] === name;

function typesIn(name: string, relations: readonly Relation[]): Choice[] | undefined {
  const types = relations.flatMap(({ discriminator, target }) =>
    discriminator?.field === name ? { value: discriminator.values[0], label: target.noun } : [],
  );
  return types.length > 0 ? types : undefined;
}

/** The settings given under these names. Where two have the same one, the first wins. */
function settingsOf({ display }: CollectionJson, ...names: (string | undefined)[]): FieldDisplay {
  const { fields = {} } = display ?? {};
  const given = names.map(name => name !== undefined && Object.hasOwn(fields, name) && fields[name]);
  return Object.assign({}, ...given.reverse());
}

/** A number that identifies something is not a quantity, and gets no separators. */
function isIdentifier({ toOne }: Collection, { name, column }: ColumnAttribute): boolean {
  if (column.columnType !== 'Number') return false;
  const isForeignKey = toOne.some(({ localFields }) => localFields.includes(name));
  return column.isPrimaryKey || isForeignKey || ['id', 'year'].includes(wordsOf(name).at(-1) ?? '');
}

function withSettings<T extends Attribute>(owner: Collection, attribute: T): T {
  const settings = settingsOf(owner, attribute.name, attribute.relation?.name);
  if (!hasColumn(attribute)) return { ...attribute, ...settings, owner };
  const format = settings.format ?? (isIdentifier(owner, attribute) ? { type: 'plain' } : undefined);
  return { ...attribute, ...settings, owner, column: { ...attribute.column, format } };
}

function attributesOf(collection: Collection): Attribute[] {
  const { fields, toOne } = collection;
  const keyed = toOne.filter(relation => relation.target.primaryKey.length > 0);
  // These are never joined, since a row needs only one of them and there may be dozens.
  const typed = keyed.filter(
    ({ type, discriminator, localFields }) =>
      type === 'ManyToOne' && localFields.length === 1 && discriminator && discriminator.field in fields,
  );
  const relations = keyed.filter(relation => !typed.includes(relation)).slice(0, MAX_JOINED_RELATIONS);
  const columns = Object.entries(fields).flatMap(([name, column]): Attribute[] => {
    if (column.type !== 'Column') return [];
    const targets = typed.filter(each => hasKey(each, name));
    const typeField = targets[0]?.discriminator?.field;
    const polymorphic = typeField === undefined ? undefined : { typeField, relations: targets };
    const relation = polymorphic ? undefined : relations.find(each => hasKey(each, name));
    const label = relation || polymorphic ? humanize(name).replace(/ ID$/, '') : humanize(name);
    return [
      { name, label, column: withEnumValues(column), relation, polymorphic, types: typesIn(name, typed) },
    ];
  });
  const others = relations.filter(relation => !columns.some(column => column.relation === relation));
  const all = [
    ...columns,
    ...others.map(relation => ({ name: relation.name, label: relation.label, relation })),
  ];
  return withDistinctLabels(all).map(attribute => withSettings(collection, attribute));
}

/** If two names get the same label, as `user_id` and `userId` do, both are labelled with their raw names. */
function withDistinctLabels<T extends { name: string; label: string }>(items: T[]): T[] {
  const uses = new Map<string, number>();
  for (const { label } of items) uses.set(label, (uses.get(label) ?? 0) + 1);
  return items.map(item => (uses.get(item.label) === 1 ? item : { ...item, label: item.name }));
}

/**
 * Shortens names such as `staff_through_staff_manager_id`, which arise when two foreign keys reference one
 * table. A list that is simply named after its collection takes that collection's declared label.
 */
function relationLabel(
  name: string,
  { type, localFields, foreignFields, through }: RelationJson,
  target: Collection,
): string {
  const [words, suffix] = humanize(name).split(' through ');
  const isNamesake = type.endsWith('ToMany') && singularOf(words) === singularOf(humanize(target.name));
  const start = (isNamesake && target.display?.label) || words;
  if (suffix === undefined) return start;
  const key = through?.collection ?? (type === 'ManyToOne' ? localFields : foreignFields).join(' ');
  return `${start} (${inSentence(humanize(key)).replace(/ ID$/, '')})`;
}

export function buildCatalog(schema: SchemaJson): Catalog {
  const all = schema.collections.map((collection): Collection => {
    const label = humanize(collection.name);
    const names = nameCandidates(collection);
    return {
      ...collection,
      label,
      noun: singularOf(label),
      nameFields: names[0] ?? [],
      nameCandidates: names,
      attributes: [],
      writeOnly: Object.entries(collection.secrets ?? {}).map(([name, column]) => ({
        name,
        label: humanize(name),
        column,
        isWriteOnly: true,
      })),
      toOne: [],
      toMany: [],
    };
  });
  const sorted = withDistinctLabels(all)
    .map(collection => {
      const { label, singular = label && singularOf(label) } = collection.display ?? {};
      return { ...collection, label: label ?? collection.label, noun: singular ?? collection.noun };
    })
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));
  const collections = new Map(sorted.map(collection => [collection.name, collection]));

  for (const collection of sorted) {
    for (const [name, field] of Object.entries(collection.fields)) {
      const target = field.type !== 'Column' && collections.get(field.foreignCollection);
      if (!target) continue;
      const relations = field.type.endsWith('ToOne') ? collection.toOne : collection.toMany;
      relations.push({ ...field, name, label: relationLabel(name, field, target), target });
    }
    collection.toMany = withDistinctLabels(collection.toMany);
    collection.attributes = attributesOf(collection);
    collection.writeOnly = collection.writeOnly.map(secret => withSettings(collection, secret));
    for (const relation of [...collection.toOne, ...collection.toMany]) {
      const key = collection.attributes.find(each => each.relation === relation);
      const { label = relation.label, help } = settingsOf(collection, relation.name, key?.name);
      Object.assign(relation, { label, help });
    }
  }
  return { ...schema, collections };
}
