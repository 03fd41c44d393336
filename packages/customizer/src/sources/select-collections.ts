import {
  type Collection,
  CoppiceError,
  type DataSource,
  dictionary,
  type Field,
  type Pushdown,
  quote,
  recordError,
  type RelationField,
  StillReferencedError,
  type WriteEffects,
} from '@coppice/core';
import type { SourceOptions } from '../api/definitions';
import { assertName, assertOneOf, assertOptions, setupError } from '../checks/setup-errors';
import { type Misfits, sourceTableKey } from '../schema/misfits';
import { countChanges } from '../stack/changes';

type Rename = (collection: string) => string;

function renameEnds(relation: RelationField, rename: Rename): RelationField {
  const foreignCollection = rename(relation.foreignCollection);
  if (relation.type !== 'ManyToMany') return { ...relation, foreignCollection };
  return {
    ...relation,
    foreignCollection,
    through: { ...relation.through, collection: rename(relation.through.collection) },
  };
}

/** The new name of each included collection, by its name in the source. */
function chooseNames(source: DataSource, options: SourceOptions, misfits: Misfits): Map<string, string> {
  assertOptions(options, ['include', 'exclude', 'rename']);
  const { include, exclude = [], rename = {} } = options;
  if (!Array.isArray(include ?? []) || !Array.isArray(exclude))
    throw setupError('include and exclude must be lists of collections.');
  const all = source.collections.map(({ name }) => name);
  for (const name of [...(include ?? []), ...exclude, ...Object.keys(rename)])
    misfits.check(sourceTableKey(name), () => assertOneOf('collection', name, all));
  const chosen = all.filter(name => (include?.includes(name) ?? true) && !exclude.includes(name));
  const newName = (name: string): string =>
    typeof rename === 'function' ? rename(name) : Object.hasOwn(rename, name) ? rename[name] : name;
  const names = new Map(chosen.map(name => [name, newName(name)]));
  for (const [name, renamed] of names) assertName(`The new name of ${quote(name)}`, renamed);
  return names;
}

/** The effects under the new names. Changes to a collection that was left out are only counted, so they leave a gap. */
function renameEffects(
  { changes, unlisted = [], gap }: WriteEffects,
  names: ReadonlyMap<string, string>,
): WriteEffects {
  const excluded = changes.filter(({ collection }) => !names.has(collection));
  return {
    changes: changes.flatMap(change => {
      const collection = names.get(change.collection);
      return collection === undefined ? [] : { ...change, collection };
    }),
    unlisted: [...unlisted, ...countChanges(excluded)].map(count => ({
      ...count,
      collection: count.collection && names.get(count.collection),
    })),
    gap: gap ?? (excluded.length > 0 ? 'unreadable' : undefined),
  };
}

function renameCollection(collection: Collection, names: ReadonlyMap<string, string>): Collection {
  const rename: Rename = name => names.get(name) as string;
  const name = rename(collection.name);
  const isChosen = (field: Field): boolean =>
    field.type === 'Column' ||
    (names.has(field.foreignCollection) &&
      (field.type !== 'ManyToMany' || names.has(field.through.collection)));
  const fields = Object.entries(collection.schema.fields)
    .filter(([, field]) => isChosen(field))
    .map(([key, field]) => [key, field.type === 'Column' ? field : renameEnds(field, rename)] as const);
  const renamed = {
    ...collection,
    name,
    schema: { ...collection.schema, fields: dictionary<Field>(fields) },
  };

  const { updateEach, predictEffects } = collection;
  const translateErrors = <T>(write: Promise<T>): Promise<T> =>
    write.catch((error: unknown) => {
      if (error instanceof StillReferencedError) throw error.renamed(other => names.get(other));
      if (name === collection.name) throw error;
      if (!(error instanceof CoppiceError) || !error.errors || error.collection !== collection.name)
        throw error;
      throw recordError(error.code, name, error.errors, error.cause, error.index);
    });
  return {
    ...renamed,
    predictEffects:
      predictEffects &&
      (async (call, changes, max) => {
        const original = changes.map(change => ({ ...change, collection: collection.name }));
        return renameEffects(await predictEffects(call, original, max), names);
      }),
    create: (...args) => translateErrors(collection.create(...args)),
    update: (...args) => translateErrors(collection.update(...args)),
    updateEach: updateEach && ((...args) => translateErrors(updateEach(...args))),
    delete: (...args) => translateErrors(collection.delete(...args)),
  };
}

function renamePushdown(pushdown: Pushdown, original: Rename): Pushdown {
  return {
    addRelation: (collection, name, relation) =>
      pushdown.addRelation(original(collection), name, renameEnds(relation, original)),
    addRollup: (collection, name, rollup) => pushdown.addRollup(original(collection), name, rollup),
    filterRelated: (collection, tree) => pushdown.filterRelated(original(collection), tree),
    addSqlField: (collection, name, expression) =>
      pushdown.addSqlField(original(collection), name, expression),
  };
}

/** A source with only the chosen collections, under their new names. Relations to the others are dropped. */
export function selectCollections(source: DataSource, options: SourceOptions, misfits: Misfits): DataSource {
  const names = chooseNames(source, options, misfits);
  const originals = new Map([...names].map(([original, name]) => [name, original]));
  return {
    collections: source.collections
      .filter(({ name }) => names.has(name))
      .map(collection => renameCollection(collection, names)),
    ordering: source.ordering,
    isTransactional: source.isTransactional,
    pushdown: source.pushdown && renamePushdown(source.pushdown, name => originals.get(name) as string),
  };
}
