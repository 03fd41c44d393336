import {
  type Change,
  CoppiceError,
  getCollection,
  groupBy,
  keyOf,
  keyText,
  relationsOf,
  type Row,
} from '@coppice/core';
import { checkScopeAhead } from '../../decorators/access/check-scope-ahead';
import type { ScopeResolver } from '../../decorators/access/scope-resolver';
import { changesInScope } from '../history/visible-entries';

/** Whether a new record refers to one of `parents`, which are new as well. */
function createParentTest(
  { role }: ScopeResolver,
  collection: string,
  parents: readonly Change[],
): (change: Change) => boolean {
  const tests = relationsOf(getCollection(role.stack.internalCatalog, collection).schema)
    .filter(([, { type }]) => type === 'ManyToOne')
    .map(([, { foreignCollection, localFields, foreignFields }]) => {
      const own = parents.filter(parent => parent.collection === foreignCollection);
      const keys = new Set(own.map(({ after }) => keyText(keyOf(after as Row, foreignFields))));
      return ({ after }: Change) => keys.has(keyText(keyOf(after as Row, localFields)));
    });
  return change => tests.some(test => test(change));
}

/** New records are not stored, so a scope through a relation is tested on their parents. It takes all of them or none. */
async function createsInScope(
  scopes: ScopeResolver,
  collection: string,
  creates: readonly Change[],
  newParents: readonly Change[],
): Promise<readonly Change[]> {
  const holds = await scopes.snapshotTest(collection);
  if (holds) return creates.filter(({ after }) => holds(after as Row));
  const hasNewParent = createParentTest(scopes, collection, newParents);
  const others = creates.flatMap(change => (hasNewParent(change) ? [] : [change.after as Row]));
  try {
    if (others.length > 0) await checkScopeAhead(scopes, collection, others);
    return creates;
  } catch (error) {
    if (error instanceof CoppiceError && error.code === 'forbidden') return [];
    throw error;
  }
}

/** Those of a proposal's changes that are of collections which the caller may read, and within the caller's scopes. */
export async function proposedInScope(
  scopes: ScopeResolver,
  changes: readonly Change[],
): Promise<Set<Change>> {
  const allowed = new Set<Change>();
  const readable = changes.filter(({ collection }) => scopes.role.views.has(collection));
  for (const [collection, own] of groupBy(readable, change => change.collection)) {
    if (!scopes.isScoped(collection)) {
      for (const change of own) allowed.add(change);
      continue;
    }
    const [creates, others] = [own.filter(({ before }) => !before), own.filter(({ before }) => before)];
    const newParents = [...allowed].filter(({ before }) => !before);
    for (const change of await changesInScope(scopes, collection, others)) allowed.add(change);
    for (const change of await createsInScope(scopes, collection, creates, newParents)) allowed.add(change);
  }
  return allowed;
}
