import {
  type Catalog,
  type ColumnField,
  type ConditionTree,
  isRelated,
  leavesOf,
  type ResolvedPath,
  resolvePath,
  resolveToMany,
} from '@coppice/core';
import { type CollectionConfigs, configOf } from './collection-config';

/** The customizations, checked and resolved: what the decorators are built from. */
export interface ResolvedSchema {
  readonly configs: CollectionConfigs;
  /** The collections as customizations see them: with internal names, and with removed fields. */
  readonly catalog: Catalog;
  /** `catalog`, plus the loaders and internal relations that only the read planner uses. */
  readonly internalCatalog: Catalog;
}

/** How many of a path's relations, from its start, the source can join. */
export function joinedHops({ configs }: ResolvedSchema, collection: string, { hops }: ResolvedPath): number {
  let owner = collection;
  let count = 0;
  for (const { name, relation } of hops) {
    if (!configOf(configs, owner).nativeFields.has(name)) break;
    owner = relation.foreignCollection;
    count++;
  }
  return count;
}

/** The source's description of the column at `path`, if the source can read the whole path natively. */
export function nativeColumn(
  resolvedSchema: ResolvedSchema,
  collection: string,
  path: string,
): ColumnField | undefined {
  const resolved = resolvePath(resolvedSchema.internalCatalog, collection, path);
  if (joinedHops(resolvedSchema, collection, resolved) < resolved.hops.length) return undefined;
  const field = configOf(resolvedSchema.configs, resolved.owner.name).nativeFields.get(resolved.name);
  return field?.type === 'Column' ? field : undefined;
}

/** Whether the source can test the records of the to-many relation at `path` in the statement of `collection`. */
export function isNativeToMany(resolvedSchema: ResolvedSchema, collection: string, path: string): boolean {
  const resolved = resolvePath(resolvedSchema.internalCatalog, collection, path);
  const { source, nativeFields } = configOf(resolvedSchema.configs, resolved.owner.name);
  return (
    source.pushdown !== undefined &&
    nativeFields.has(resolved.name) &&
    joinedHops(resolvedSchema, collection, resolved) === resolved.hops.length
  );
}

/** The paths in a condition that the source cannot filter natively with the given operator. */
export function nonNativeIn(
  resolvedSchema: ResolvedSchema,
  collection: string,
  tree: ConditionTree | undefined,
): string[] {
  return leavesOf(tree).flatMap(leaf => {
    const { field } = leaf;
    if (!isRelated(leaf))
      return nativeColumn(resolvedSchema, collection, field)?.filterOperators.has(leaf.operator) ? [] : field;
    if (!isNativeToMany(resolvedSchema, collection, field)) return field;
    const { foreignCollection } = resolveToMany(resolvedSchema.internalCatalog, collection, field).field;
    return nonNativeIn(resolvedSchema, foreignCollection, leaf.value).map(path => `${field}:${path}`);
  });
}
