import { humanize, singularOf, wordsOf } from '../lib/labels';
import type { Collection } from './catalog';

export interface Folder {
  label: string;
  /** All that it holds, at any depth. */
  collections: Collection[];
  entries: Entry[];
}

export type Entry = Folder | Collection;

/** A list of up to this many is short enough to read whole. */
export const MAX_FLAT_COLLECTIONS = 30;
const MIN_FOLDER_SIZE = 3;

export const isFolder = (entry: Entry): entry is Folder => 'entries' in entry;

function groupBy(all: readonly Collection[], keyOf: (each: Collection) => string): [string, Collection[]][] {
  const groups = new Map<string, Collection[]>();
  for (const each of all) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return [...groups];
}

function byPrefix(all: Collection[], wordCount: number): Entry[] {
  if (all.length <= MAX_FLAT_COLLECTIONS) return all;
  // In the singular, so that `issues` goes with `issue_categories`.
  const prefixOf = ({ name }: Collection): string =>
    singularOf(wordsOf(name.replaceAll('.', ' ')).slice(0, wordCount).join(' '));
  return groupBy(all, prefixOf).flatMap(([prefix, collections]): Entry[] => {
    if (collections.length < MIN_FOLDER_SIZE || wordsOf(prefix).length < wordCount) return collections;
    const entries = byPrefix(collections, wordCount + 1);
    // A prefix that most tables share, such as the application's name, tells none of them apart.
    return collections.length > all.length / 2
      ? entries
      : [{ label: humanize(prefix), collections, entries }];
  });
}

/** Puts collections into folders: by database schema, and where a list is long, by the first words of their names. */
export function intoFolders(all: Collection[]): Entry[] {
  const namespaces = groupBy(all, ({ namespace = '' }) => namespace).sort(([a], [b]) => a.localeCompare(b));
  return namespaces.flatMap(([label, collections]): Entry[] => {
    const entries = byPrefix(collections, 1);
    return label && namespaces.length > 1 ? [{ label, collections, entries }] : entries;
  });
}
