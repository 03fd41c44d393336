import type { Attribute, Collection } from '../schema/catalog';
import { looksLong, looksSecret } from '../schema/name-fields';
import { isBinary } from '../schema/records';
import { recall, remember } from '../shell/storage';

const USUAL_COUNT = 8;
const USUAL_COMPUTED = 2;

export function listable({ attributes }: Collection): Attribute[] {
  return attributes.filter(attribute => !isBinary(attribute));
}

const isFigure = ({ column }: Attribute): boolean => column?.columnType === 'Number';

/** The key and the name, then links and what the application computes, then what else fits. */
export function usualColumns(collection: Collection): Attribute[] {
  const all = listable(collection).filter(({ name }) => !looksSecret(name));
  const isIdentity = ({ name, column }: Attribute): boolean =>
    !!column?.isPrimaryKey || collection.nameFields.includes(name);
  const computed = all.filter(({ column }) => column?.isComputed);
  const stored = all.filter(({ column }) => column && !column.isComputed);
  const ranked = new Set([
    ...all.filter(isIdentity),
    ...stored.filter(({ link }) => link).slice(0, 3),
    ...computed.toSorted((a, b) => Number(isFigure(b)) - Number(isFigure(a))).slice(0, USUAL_COMPUTED),
    ...stored.filter(({ name, column }) => !looksLong(name) && column?.columnType !== 'Json'),
    ...all,
  ]);
  const chosen = [...ranked].slice(0, USUAL_COUNT);
  const shown = [
    ...chosen.filter(isIdentity),
    ...all.filter(each => chosen.includes(each) && !isIdentity(each)),
  ];
  return shown.length > 0 ? shown : listable(collection);
}

export function rememberColumns({ name }: Collection, columns: readonly string[]): void {
  remember(`columns:${name}`, columns.map(encodeURIComponent).join(',') || undefined);
}

/** Those that the address names, or else those last chosen in this browser, or else the usual ones. */
export function shownColumns(collection: Collection, addressed: readonly string[]): Attribute[] {
  const names =
    addressed.length > 0
      ? addressed.map(encodeURIComponent)
      : recall(`columns:${collection.name}`)?.split(',');
  const all = listable(collection);
  const chosen = [...new Set(names)].flatMap(
    name => all.find(each => encodeURIComponent(each.name) === name) ?? [],
  );
  return chosen.length > 0 ? chosen : usualColumns(collection);
}
