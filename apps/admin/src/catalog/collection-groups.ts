import type { Catalog, Collection } from './catalog';

export interface CollectionGroup {
  title: string;
  /** Where the application has not named the group: the kind of collections that it holds. */
  kind?: (typeof KINDS)[number];
  collections: Collection[];
}

const KINDS = ['Collections', 'Links', 'Views'] as const;

const orderOf = ({ display }: Collection): number => display?.order ?? Number.MAX_VALUE;

/**
 * The groups of the menu and the dashboard, without hidden collections. Unless they are given a group, pure
 * junction tables and collections without a primary key are listed apart, since users seldom start from them.
 */
export function groupCollections({ collections }: Catalog): CollectionGroup[] {
  const all = [...collections.values()];
  const junctions = new Set(
    all.flatMap(({ toMany }) => toMany.map(relation => relation.through?.collection)),
  );

  function kindOf({ name, primaryKey, attributes }: Collection): (typeof KINDS)[number] {
    if (primaryKey.length === 0) return 'Views';
    const isPureJunction =
      junctions.has(name) && attributes.every(({ relation, column }) => relation || column?.isPrimaryKey);
    return isPureJunction ? 'Links' : 'Collections';
  }

  const groups = new Map<string, CollectionGroup>();
  const shown = all.filter(({ display }) => !display?.hidden).sort((a, b) => orderOf(a) - orderOf(b));
  for (const collection of shown) {
    const title = collection.display?.group ?? kindOf(collection);
    const group = groups.get(title) ?? { title, kind: KINDS.find(kind => kind === title), collections: [] };
    group.collections.push(collection);
    groups.set(title, group);
  }
  const rankOf = ({ kind }: CollectionGroup): number => (kind ? KINDS.indexOf(kind) : -1);
  return [...groups.values()].sort(
    (a, b) => orderOf(a.collections[0]) - orderOf(b.collections[0]) || rankOf(a) - rankOf(b),
  );
}
