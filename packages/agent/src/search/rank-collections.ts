import { type ColumnField, columnsOf, type NamedSchema, relationsOf, wordsIn } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';

/** A kind of text that says where to look for it. */
interface TextKind {
  readonly pattern: RegExp;
  /** Whether a column is likely to hold it. `words` is the column's name, in lower case with spaces. */
  readonly fits: (words: string, column: ColumnField) => boolean;
}

const textNamed =
  (pattern: RegExp): TextKind['fits'] =>
  (words, { columnType }) =>
    columnType === 'String' && pattern.test(words);

/** Texts that identify a record. The first that matches counts. */
const IDENTIFIERS: readonly TextKind[] = [
  { pattern: /^\S+@\S*$/, fits: textNamed(/mail|\b(login|user ?name)$/) },
  {
    pattern: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
    fits: (words, { columnType, isPrimaryKey }) =>
      columnType === 'Uuid' || (columnType === 'String' && (isPrimaryKey || /\b[gu]uid\b/.test(words))),
  },
  { pattern: /^(https?:\/\/|www\.)\S+$/i, fits: textNamed(/\b(ur[il]|link|(web)?site|homepage)\b/) },
  {
    pattern: /^\d{1,7}$/,
    fits: (_, { columnType, isPrimaryKey }) => columnType === 'Number' && isPrimaryKey,
  },
  { pattern: /^[+(\d][\d ().-]{7,}$/, fits: textNamed(/phone|\b(mobile|tel|fax|number|barcode|ean|isbn)\b/) },
  { pattern: /^\S*\d\S*$/, fits: textNamed(/\b(sku|code|ref|reference|number|no|slug|serial)$/) },
];

const WORDS: TextKind = { pattern: /./, fits: textNamed(/(name|title|label|subject)$/) };

const identifierKind = (search: string): TextKind | undefined =>
  IDENTIFIERS.find(({ pattern }) => pattern.test(search));

/** Whether a text looks like an email, an id or a code, which is meant whole. */
export const isIdentifier = (search: string): boolean => identifierKind(search) !== undefined;

export function foreignKeysOf({ schema }: NamedSchema): string[] {
  return relationsOf(schema).flatMap(([, { type, localFields }]) =>
    type === 'ManyToOne' ? localFields : [],
  );
}

function junctionsOf({ collections }: RoleApi): Set<string> {
  return new Set(
    [...collections.values()].flatMap(({ schema }) =>
      relationsOf(schema).flatMap(([, field]) =>
        field.type === 'ManyToMany' ? field.through.collection : [],
      ),
    ),
  );
}

/** The names of these collections, in the order in which a search is likely to find what was meant. */
export function rankCollections(api: RoleApi, collections: readonly NamedSchema[], search: string): string[] {
  const { fits } = identifierKind(search) ?? WORDS;
  const junctions = junctionsOf(api);

  /** Compared item by item, lowest first. */
  function rankOf({ name, schema }: NamedSchema): number[] {
    const { hidden = false, order = Number.MAX_VALUE } = api.displayOf(name) ?? {};
    const columns = columnsOf(schema).filter(([, { isComputed }]) => !isComputed);
    return [
      Number(schema.primaryKey.length === 0 || junctions.has(name)),
      Number(!columns.some(([field, column]) => fits(wordsIn(field).join(' '), column))),
      Number(!columns.some(([, { columnType }]) => columnType === 'String')),
      Number(hidden),
      order,
      // The more tables refer to one, the more central it is.
      -relationsOf(schema).filter(([, { type }]) => type === 'OneToMany').length,
    ];
  }

  return collections
    .map(collection => ({ name: collection.name, rank: rankOf(collection) }))
    .sort(
      (a, b) => a.rank.map((each, index) => each - b.rank[index]).find(Boolean) ?? (a.name < b.name ? -1 : 1),
    )
    .map(({ name }) => name);
}
