import { attributesNamed, listableAttributes } from '../../catalog/attributes';
import type { Attribute, Collection } from '../../catalog/catalog';
import { looksLong, looksOpaque } from '../../catalog/name-fields';
import { readPreference, writePreference } from '../../lib/preferences';

const MAX_DEFAULT_COLUMNS = 8;
const MAX_DEFAULT_COMPUTED = 2;

const isNumeric = ({ column }: Attribute): boolean => column?.columnType === 'Number';

/** Picks by priority: the primary key and name, foreign keys, computed fields, then whatever else fits. */
function guessColumns(collection: Collection): Attribute[] {
  const all = listableAttributes(collection).filter(
    ({ name, column }) => !looksOpaque(name, column) && name !== collection.softDelete?.field,
  );
  const isIdentity = ({ name, column }: Attribute): boolean =>
    !!column?.isPrimaryKey || collection.nameFields.includes(name);
  const computed = all.filter(({ column }) => column?.isComputed);
  const stored = all.filter(({ column }) => column && !column.isComputed);
  const ranked = new Set([
    ...all.filter(isIdentity),
    ...stored.filter(({ polymorphic, types }) => polymorphic ?? types).slice(0, 2),
    ...stored.filter(({ relation }) => relation).slice(0, 3),
    ...all.filter(({ name }) => name === collection.nameCandidates[1]?.[0]),
    ...computed
      .toSorted((a, b) => Number(isNumeric(b)) - Number(isNumeric(a)))
      .slice(0, MAX_DEFAULT_COMPUTED),
    ...stored.filter(({ name, column }) => !looksLong(name) && column?.columnType !== 'Json'),
    ...all,
  ]);
  const chosen = [...ranked].slice(0, MAX_DEFAULT_COLUMNS);
  const shown = [
    ...chosen.filter(isIdentity),
    ...all.filter(each => chosen.includes(each) && !isIdentity(each)),
  ];
  return shown.length > 0 ? shown : listableAttributes(collection);
}

export function defaultColumns(collection: Collection): Attribute[] {
  const all = listableAttributes(collection);
  const declared = attributesNamed(collection, collection.display?.columns).filter(each =>
    all.includes(each),
  );
  return declared.length > 0 ? declared : guessColumns(collection);
}

export function saveColumns({ name }: Collection, columns: readonly string[]): void {
  writePreference(`columns:${name}`, columns.map(encodeURIComponent).join(',') || undefined);
}

/** The columns in the URL, or else those last chosen in this browser, or else the defaults. */
export function visibleColumns(collection: Collection, fromUrl: readonly string[]): Attribute[] {
  const names =
    fromUrl.length > 0
      ? fromUrl.map(encodeURIComponent)
      : readPreference(`columns:${collection.name}`)?.split(',');
  const all = listableAttributes(collection);
  const chosen = [...new Set(names)].flatMap(
    name => all.find(each => encodeURIComponent(each.name) === name) ?? [],
  );
  return chosen.length > 0 ? chosen : defaultColumns(collection);
}
