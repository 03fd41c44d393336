import {
  allOf,
  createMatcher,
  getCollection,
  type Key,
  keyOf,
  keyText,
  type ManyToManyRelation,
  pathsOfCondition,
  type Projection,
  type Row,
} from '@coppice/core';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong, keyReader } from '../../stack/loose-keys';
import type { Part, ProjectionTree } from '../../stack/projection-tree';
import type { ScopeResolver } from './scope-resolver';

type Mask = (record: Row) => Row;

export interface ProjectionGuard {
  /** Extra paths to read, so that related records can be tested against their scopes. */
  readonly paths: Projection;
  /**
   * Returns a function that copies the projection out of a record, leaving out related records that are out
   * of scope.
   */
  readonly maskFor: (records: readonly Row[]) => Promise<Mask>;
}

interface PartGuard {
  readonly paths: Projection;
  readonly readerFor: (records: readonly Row[]) => Promise<(record: Row) => unknown>;
}

/** The relation, if it is a many-to-many whose junction collection has a scope. */
function scopedManyToMany(
  scopes: ScopeResolver,
  collection: string,
  name: string,
): ManyToManyRelation | undefined {
  const field = getCollection(scopes.role.stack.internalCatalog, collection).schema.fields[name];
  return field.type === 'ManyToMany' && scopes.isScoped(field.through.collection) ? field : undefined;
}

export function reachesScope(scopes: ScopeResolver, { collection, parts }: ProjectionTree): boolean {
  return parts.some(
    ({ name, nested }) =>
      nested &&
      (scopes.isScoped(nested.collection) ||
        scopedManyToMany(scopes, collection, name) ||
        reachesScope(scopes, nested)),
  );
}

/**
 * Tests whether an in-scope junction record joins two records. A read does not return those, so this queries
 * them.
 */
async function junctionTest(
  scopes: ScopeResolver,
  collection: string,
  relation: ManyToManyRelation,
  records: readonly Row[],
): Promise<(near: Row, far: Row) => boolean> {
  const { internalCatalog, levels } = scopes.role.stack;
  const { localFields, foreignFields, through } = relation;
  const [nearPaths, farPaths] = keyPathsAlong(internalCatalog, collection, relation);
  const keys = records.map(record => keyOf(record, localFields));
  const conditionTree = allOf([
    matchForeignKeys(internalCatalog, through.collection, nearPaths, keys),
    await scopes.scopeOf(through.collection),
  ]);
  const paths = [...nearPaths, ...farPaths];
  const call = { ...scopes.call, version: undefined };
  const links = await getCollection(levels.reads, through.collection).list(call, { conditionTree }, [
    ...new Set(paths),
  ]);
  // The two ends of a relation may differ in type (7 and "7"), so compare keys as text.
  const textOf = (key: Key): string =>
    keyText(key.map(value => (typeof value === 'number' ? String(value) : value)));
  const seen = new Set(links.map(keyReader(internalCatalog, through.collection, paths)).map(textOf));
  return (near, far) => seen.has(textOf([...keyOf(near, localFields), ...keyOf(far, foreignFields)]));
}

async function guardPart(
  scopes: ScopeResolver,
  collection: string,
  { name, nested, isMany }: Part,
): Promise<PartGuard> {
  if (!nested) return { paths: [], readerFor: async () => record => record[name] };
  const scope = await scopes.scopeOf(nested.collection);
  const evaluation = {
    catalog: scopes.role.stack.internalCatalog,
    collection: nested.collection,
    timezone: scopes.call.caller.timezone,
  };
  const isSeen = scope ? createMatcher(evaluation, scope) : (): boolean => true;
  const junction = scopedManyToMany(scopes, collection, name);
  const further = await guardProjection(scopes, nested);
  const far = [
    ...pathsOfCondition(evaluation.catalog, nested.collection, scope),
    ...further.paths,
    ...(junction?.foreignFields ?? []),
  ];
  const relatedTo = (record: Row): Row[] => [record[name] ?? []].flat() as Row[];
  return {
    paths: [...(junction?.localFields ?? []), ...far.map(path => `${name}:${path}`)],
    async readerFor(records) {
      const isLinked = junction && (await junctionTest(scopes, collection, junction, records));
      const mask = await further.maskFor(records.flatMap(relatedTo));
      return record => {
        const shown = relatedTo(record)
          .filter(other => isSeen(other) && (isLinked?.(record, other) ?? true))
          .map(mask);
        return isMany ? shown : (shown[0] ?? null);
      };
    },
  };
}

/**
 * Applies scopes to the related records in a projection. They are tested in memory, which needs no extra
 * statement and uses the same snapshot as the read.
 */
export async function guardProjection(
  scopes: ScopeResolver,
  { collection, parts }: ProjectionTree,
): Promise<ProjectionGuard> {
  const guards = await Promise.all(parts.map(part => guardPart(scopes, collection, part)));
  return {
    paths: guards.flatMap(guard => guard.paths),
    async maskFor(records) {
      const readers = await Promise.all(guards.map(guard => guard.readerFor(records)));
      return record => Object.fromEntries(parts.map(({ name }, index) => [name, readers[index](record)]));
    },
  };
}
