import {
  type Call,
  type ColumnField,
  type ConditionLeaf,
  type ConditionTree,
  createPredicate,
  isKeyLeaf,
  isRelated,
  type Leaf,
  mapLeavesAsync,
  type Operator,
  pathPrefix,
  prefixCondition,
  type RelatedCondition,
  type ResolvedPath,
  resolveScalar,
  resolveToMany,
  someLeaf,
} from '@coppice/core';
import { qualifiedName } from '../../checks/setup-errors';
import { createContext } from '../../handlers/create-context';
import { handlerCondition } from '../../handlers/handler-condition';
import { handlerContractError } from '../../handlers/run-handler';
import { configOf, type FieldSettings } from '../../schema/collection-config';
import { type Derivation, derivationsFrom } from '../../schema/derive-operators';
import { isNativeToMany, joinedHops, nonNativeIn } from '../../schema/resolved-schema';
import type { Stack } from '../../stack/stack';
import { acrossRelations } from './across-relations';
import { asKeyList, asOwnerList } from './as-key-list';

type ResolvedColumn = ResolvedPath<ColumnField>;

/** Returns the replacement for a condition, or undefined if the condition is to be emulated. */
type Replacer = (call: Call, leaf: ConditionLeaf) => ConditionTree | Promise<ConditionTree | undefined>;

const derivationsOf = new WeakMap<FieldSettings, Map<Operator, Derivation>>();

function derivationFor(
  settings: FieldSettings,
  { columnType }: ColumnField,
  operator: Operator,
): Derivation | undefined {
  if (!derivationsOf.has(settings)) {
    const replaced = [...settings.operators].filter(([, handler]) => handler).map(([name]) => name);
    derivationsOf.set(settings, derivationsFrom(replaced, columnType));
  }
  return derivationsOf.get(settings)?.get(operator);
}

const labelOf = ({ owner, name }: ResolvedColumn, operator: Operator): string =>
  `The ${operator} handler of ${qualifiedName(owner.name, name)}`;

function isNative({ configs }: Stack, { owner, name }: ResolvedColumn, operator: Operator): boolean {
  const column = configOf(configs, owner.name).nativeFields.get(name);
  return column?.type === 'Column' && column.filterOperators.has(operator);
}

function replacerFor(stack: Stack, target: ResolvedColumn, leaf: ConditionLeaf): Replacer | undefined {
  const { operator } = leaf;
  const { owner, name, field } = target;
  const config = configOf(stack.configs, owner.name);
  const settings = config.settings.get(name);
  if (!settings || (isKeyLeaf(leaf) && isNative(stack, target, operator))) return undefined;
  const handler = settings.operators.get(operator);
  if (handler) {
    return (call, { value }) =>
      handlerCondition(stack, call, owner.name, labelOf(target, operator), () =>
        handler(value, createContext(stack, 'otherHandlers', call, owner.name, name, {})),
      );
  }
  if (handler === null || isNative(stack, target, operator)) return undefined;
  const importPath = config.importPaths.get(name);
  if (importPath !== undefined) return (_, own) => ({ ...own, field: importPath });
  const derive = derivationFor(settings, field, operator);
  return derive && ((call, own) => derive(own, field.columnType, call.caller.timezone));
}

function isEmulatedQuantifier(stack: Stack, collection: string, leaf: Leaf): leaf is RelatedCondition {
  return isRelated(leaf) && nonNativeIn(stack, collection, leaf).length > 0;
}

/** Whether `replaceConditions` has anything to do for this condition. */
export function isReplaced(stack: Stack, collection: string, leaf: Leaf): boolean {
  if (isRelated(leaf)) {
    const { foreignCollection } = resolveToMany(stack.internalCatalog, collection, leaf.field).field;
    return (
      !isNativeToMany(stack, collection, leaf.field) ||
      someLeaf(
        leaf.value,
        inner =>
          isReplaced(stack, foreignCollection, inner) ||
          isEmulatedQuantifier(stack, foreignCollection, inner),
      )
    );
  }
  const target = resolveScalar(stack.internalCatalog, collection, leaf.field);
  return (
    joinedHops(stack, collection, target) < target.hops.length ||
    replacerFor(stack, target, leaf) !== undefined
  );
}

async function replaceByKeys(
  stack: Stack,
  call: Call,
  collection: string,
  condition: RelatedCondition,
  chain: readonly string[],
): Promise<ConditionTree> {
  const target = resolveToMany(stack.internalCatalog, collection, condition.field);
  const isJoined = joinedHops(stack, collection, target) === target.hops.length;
  const keys = isJoined
    ? asOwnerList(stack, call, collection, condition)
    : asKeyList(stack, call, collection, condition, target, condition.operator !== 'Some');
  return replaceConditions(stack, call, collection, await keys, chain);
}

async function replaceRelated(
  stack: Stack,
  call: Call,
  collection: string,
  condition: RelatedCondition,
  chain: readonly string[],
): Promise<ConditionTree> {
  const { field, operator, value } = condition;
  if (!isNativeToMany(stack, collection, field))
    return replaceByKeys(stack, call, collection, condition, chain);
  if (!value) return condition;
  const related = resolveToMany(stack.internalCatalog, collection, field).field.foreignCollection;
  // To emulate one quantifier inside another would load the same records again for each way that leads to them.
  const flat = await mapLeavesAsync(await replaceConditions(stack, call, related, value, chain), leaf =>
    isEmulatedQuantifier(stack, related, leaf) ? replaceByKeys(stack, call, related, leaf, chain) : leaf,
  );
  return { field, operator, value: flat };
}

/** Rewrites a condition until every leaf is either native to the source or left for emulation. */
export function replaceConditions(
  stack: Stack,
  call: Call,
  collection: string,
  tree: ConditionTree,
  chain: readonly string[] = [],
): Promise<ConditionTree> {
  const { timezone } = call.caller;
  return mapLeavesAsync(tree, async leaf => {
    if (isRelated(leaf)) return replaceRelated(stack, call, collection, leaf, chain);
    const target = resolveScalar(stack.internalCatalog, collection, leaf.field);
    const matchesNull = (): boolean => createPredicate(leaf, target.field.columnType, timezone)(null);
    if (joinedHops(stack, collection, target) < target.hops.length) {
      return replaceConditions(
        stack,
        call,
        collection,
        await asKeyList(stack, call, collection, leaf, target, matchesNull()),
        chain,
      );
    }
    const replace = replacerFor(stack, target, leaf);
    if (!replace) return leaf;

    const step = `${target.owner.name}.${target.name} ${leaf.operator}`;
    if (chain.includes(step)) {
      // Not a cycle: a stored field's handler may return its own operator with another value.
      if (isNative(stack, target, leaf.operator)) return leaf;
      throw handlerContractError(
        labelOf(target, leaf.operator),
        `leads back to itself in a cycle: ${[...chain, step].join(' -> ')}.`,
      );
    }
    const replaced = await replace(call, { ...leaf, field: target.name });
    if (!replaced) return leaf;
    const rewritten = await replaceConditions(
      stack,
      call,
      collection,
      prefixCondition(pathPrefix(target.hops), replaced),
      [...chain, step],
    );
    if (target.hops.length === 0) return rewritten;
    return acrossRelations(
      { catalog: stack.internalCatalog, collection, timezone },
      target.hops,
      rewritten,
      matchesNull(),
    );
  });
}
