import { type Catalog, relationsOf } from '@coppice/core';

/** A foreign key, whichever of its two ends has the relation. */
export interface Reference {
  readonly collection: string;
  readonly fields: readonly string[];
  readonly target: string;
  readonly targets: readonly string[];
}

const known = new WeakMap<Catalog, Reference[]>();

function findReferences(graph: Catalog): Reference[] {
  const found = [...graph.values()].flatMap(({ name, schema }) =>
    relationsOf(schema).flatMap(([, relation]): Reference[] => {
      const { foreignCollection, localFields, foreignFields } = relation;
      if (relation.type === 'ManyToOne')
        return [{ collection: name, fields: localFields, target: foreignCollection, targets: foreignFields }];
      if (relation.type !== 'ManyToMany')
        return [{ collection: foreignCollection, fields: foreignFields, target: name, targets: localFields }];
      const { through } = relation;
      return [
        { collection: through.collection, fields: through.localFields, target: name, targets: localFields },
        {
          collection: through.collection,
          fields: through.foreignFields,
          target: foreignCollection,
          targets: foreignFields,
        },
      ];
    }),
  );
  return [...new Map(found.map(reference => [JSON.stringify(reference), reference])).values()];
}

function referencesIn(graph: Catalog): Reference[] {
  if (!known.has(graph)) known.set(graph, findReferences(graph));
  return known.get(graph) as Reference[];
}

export function referencesFrom({ graph }: { graph: Catalog }, collection: string): Reference[] {
  return referencesIn(graph).filter(reference => reference.collection === collection);
}

export function referencesTo({ graph }: { graph: Catalog }, target: string): Reference[] {
  return referencesIn(graph).filter(reference => reference.target === target);
}
