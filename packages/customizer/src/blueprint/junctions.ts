import {
  type Catalog,
  type DirectRelation,
  getCollection,
  type ManyToManyRelation,
  relationsOf,
} from '@coppice/core';
import { draftOf, type Drafts } from './draft';
import { outline } from './outline';

const sameNames = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((name, index) => name === b[index]);

/** The relation from a many-to-many's junction to its foreign collection, through which its records are read. */
export function findExit(catalog: Catalog, relation: ManyToManyRelation): string | undefined {
  const { schema } = getCollection(catalog, relation.through.collection);
  return relationsOf(schema).find(
    ([, exit]) =>
      exit.type === 'ManyToOne' &&
      exit.foreignCollection === relation.foreignCollection &&
      sameNames(exit.localFields, relation.through.foreignFields) &&
      sameNames(exit.foreignFields, relation.foreignFields),
  )?.[0];
}

/** Gives a hidden exit to each junction that has none. */
export function addExits(drafts: Drafts): void {
  const catalog = new Map([...drafts].map(([name, draft]) => [name, { name, schema: outline(draft) }]));
  for (const { name: collection, schema } of catalog.values()) {
    for (const [name, relation] of relationsOf(schema)) {
      if (relation.type !== 'ManyToMany' || findExit(catalog, relation)) continue;
      const { foreignCollection, foreignFields, through } = relation;
      const exit: DirectRelation = {
        type: 'ManyToOne',
        foreignCollection,
        localFields: through.foreignFields,
        foreignFields,
      };
      const junction = draftOf(drafts, through.collection);
      const exitName = `(${collection}.${name})`;
      junction.additions.set(exitName, { kind: 'relation', relation: exit });
      junction.hidden.add(exitName);
    }
  }
}
