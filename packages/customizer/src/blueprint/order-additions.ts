import { type Catalog, isRecord, type RelationField, resolveColumn, resolvePath } from '@coppice/core';
import { CyclicDependencyError, sortGraph } from '@coppice/model';
import { type Addition, type Draft, draftOf, type Drafts } from './draft';
import { mistake, placeOf, settingUp } from './mistakes';

export interface Place {
  readonly draft: Draft;
  readonly name: string;
}

type Need = readonly [collection: string, path: string];

/** The pairs of ends that a relation joins: one, or two for a many-to-many. */
export function relationEnds(collection: string, relation: RelationField): [Need[], Need[]][] {
  const end = (owner: string, names: readonly string[]): Need[] => names.map(name => [owner, name]);
  const local = end(collection, relation.localFields);
  const foreign = end(relation.foreignCollection, relation.foreignFields);
  if (relation.type !== 'ManyToMany') return [[local, foreign]];
  const { through } = relation;
  return [
    [local, end(through.collection, through.localFields)],
    [end(through.collection, through.foreignFields), foreign],
  ];
}

/** The tree is not checked yet: that takes the types of the very fields that are being put in order. */
function pathsIn(tree: unknown): string[] {
  if (!isRecord(tree)) return [];
  if (Array.isArray(tree.conditions)) return tree.conditions.flatMap(pathsIn);
  return typeof tree.field === 'string' ? [tree.field] : [];
}

function columnsNeeded(graph: Catalog, collection: string, addition: Addition): Need[] {
  switch (addition.kind) {
    case 'computed':
    case 'loader':
      return addition.edges.map(edge => [collection, edge.name]);
    case 'import':
      return [[collection, addition.path]];
    case 'sql':
      return addition.expression.parts.flatMap((part): Need[] =>
        'ref' in part ? [[collection, part.ref]] : [],
      );
    case 'relation':
      return relationEnds(collection, addition.relation).flat(2);
    case 'rollup': {
      const { field, hops } = resolvePath(graph, collection, addition.relation);
      if (hops.length > 0 || (field.type !== 'OneToMany' && field.type !== 'ManyToMany')) {
        throw mistake(
          `${placeOf(collection, addition.relation)} is not a one-to-many or many-to-many relation of this collection.`,
        );
      }
      const paths = [addition.field ?? field.foreignFields[0], ...pathsIn(addition.conditionTree)];
      return paths.map(path => [collection, `${addition.relation}:${path}`]);
    }
  }
}

/** Every field on the way of a path, relations included. */
function placesOn(drafts: Drafts, graph: Catalog, [collection, path]: Need): Place[] {
  const { hops, name } = resolveColumn(graph, collection, path);
  let draft = draftOf(drafts, collection);
  const places = hops.map(hop => {
    const place = { draft, name: hop.name };
    draft = draftOf(drafts, hop.relation.foreignCollection);
    return place;
  });
  return [...places, { draft, name }];
}

/** The additions of all collections, each after those that it is made of. Unknown names and cycles stop here. */
export function orderAdditions(drafts: Drafts, graph: Catalog): Place[] {
  const places = new Map<string, Place>();
  const idOf = (place: Place): string => {
    const id = JSON.stringify([place.draft.name, place.name]);
    places.set(id, place);
    return id;
  };
  const placeAt = (id: string): Place => places.get(id) as Place;

  function dependenciesOf(id: string): string[] {
    const { draft, name } = placeAt(id);
    return settingUp(placeOf(draft.name, name), () =>
      columnsNeeded(graph, draft.name, draft.additions.get(name) as Addition)
        .flatMap(need => placesOn(drafts, graph, need))
        .filter(place => place.draft.additions.has(place.name))
        .map(idOf),
    );
  }

  const roots = [...drafts.values()].flatMap(draft =>
    [...draft.additions.keys()].map(name => idOf({ draft, name })),
  );
  try {
    return sortGraph(roots, dependenciesOf).map(placeAt);
  } catch (error) {
    if (!(error instanceof CyclicDependencyError)) throw error;
    const cycle = error.cycle.map(placeAt).map(({ draft, name }) => `${draft.name}.${name}`);
    throw mistake(`These fields depend on each other in a cycle: ${cycle.join(' -> ')}.`);
  }
}
