import type { Catalog, Collection } from './catalog';

export interface Shelf {
  title: string;
  collections: Collection[];
}

/** Sets apart the collections that people seldom start from: bare junctions, and those that have no key. */
export function shelvesOf({ collections }: Catalog): Shelf[] {
  const all = [...collections.values()];
  const junctions = new Set(all.flatMap(({ toMany }) => toMany.map(link => link.through?.collection)));

  function titleOf({ name, primaryKey, attributes }: Collection): string {
    if (primaryKey.length === 0) return 'Views';
    const isBare =
      junctions.has(name) && attributes.every(({ link, column }) => link || column?.isPrimaryKey);
    return isBare ? 'Links' : 'Collections';
  }

  return ['Collections', 'Links', 'Views']
    .map(title => ({ title, collections: all.filter(collection => titleOf(collection) === title) }))
    .filter(shelf => shelf.collections.length > 0);
}
