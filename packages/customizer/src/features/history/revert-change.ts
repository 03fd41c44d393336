import {
  type Call,
  type Change,
  CoppiceError,
  type ErrorCode,
  groupBy,
  inTransaction,
  quote,
  type Row,
  type Transaction,
} from '@coppice/core';
import type { Reverted } from '../../api/history';
import { assertReferencesInScope } from '../../decorators/access/assert-references-in-scope';
import { requestedWrites } from '../../decorators/access/requested-writes';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { announce } from '../../stack/announce';
import { actionOf, changedFields, changesAnything, netChanges, recordIdOf } from '../../stack/changes';
import type { HistoryStore, StoredChange } from '../../stack/history-store';
import { cannotRevert, gapError } from '../changes/cannot-revert';
import { changeNotFound, isChangeId } from './positions';
import { assertRestorable, undoChanges } from './undo-changes';

const forbiddenRevert = (): CoppiceError =>
  new CoppiceError(
    'forbidden',
    'This change reaches records or fields that your role may not write, so you cannot revert it.',
  );

const REFUSALS: Partial<Record<ErrorCode, string>> = {
  unique_violation: 'another record has since taken a unique value that it would put back',
  missing_reference: 'it would put back a link to a record that is gone',
  still_referenced: 'other records now refer to one that it would remove',
  check_failed: 'an old value no longer passes a check of the database',
  refused: 'a trigger or a rule of the database refuses it',
  invalid_record: 'an old value no longer fits its column',
};

/** Rewords a database error, which names columns and tables that may be renamed or hidden for this caller. */
function explainRefusal(error: unknown): never {
  const reason = error instanceof CoppiceError && REFUSALS[error.code];
  throw reason ? cannotRevert(reason, error) : error;
}

function mayMake({ grants }: RoleSchema, undo: Change): boolean {
  if (!grants) return true;
  const grant = grants.get(undo.collection);
  const fields = undo.before && undo.after ? changedFields(undo.before, undo.after) : [];
  return (
    grant !== undefined &&
    grant.allow.has(actionOf(undo)) &&
    !fields.some(field => grant.hidden.has(field) || grant.readOnly.has(field))
  );
}

/** Throws unless the records on one side of the revert are currently in the caller's scope. */
async function assertInScope(
  scopes: ScopeResolver,
  undos: readonly Change[],
  side: 'before' | 'after',
): Promise<void> {
  for (const collection of new Set(undos.map(undo => undo.collection))) {
    const own = undos.filter(undo => undo.collection === collection && undo[side]);
    if (
      (
        await scopes.outside(
          collection,
          own.map(undo => undo[side] as Row),
        )
      ).length > 0
    )
      throw forbiddenRevert();
    if (side === 'after') await assertReferencesInScope(scopes, collection, own);
  }
}

/** The changes that take back a request's net changes. */
const undosOf = (net: readonly Change[]): Change[] =>
  net
    .filter(changesAnything)
    .map(({ collection, before, after }) => ({ collection, before: after, after: before }));

/** Announces the undos of all the requests, before any is made. */
async function announceUndos(
  { stack }: RoleSchema,
  call: Call,
  requests: readonly StoredChange[][],
): Promise<void> {
  await announce(call, () => {
    const undos = requests.flatMap(changes => undosOf(netChanges(stack.catalog, changes)));
    return [...groupBy(undos, undo => `${actionOf(undo)} ${undo.collection}`).values()].flatMap(group => {
      const patches = group.map(({ before, after }) =>
        before && after
          ? Object.fromEntries(changedFields(before, after).map(field => [field, after[field]]))
          : {},
      );
      const writes = requestedWrites(stack, group[0].collection, actionOf(group[0]), patches);
      return writes.map(write => ({ ...write, values: [] }));
    });
  });
}

/** A change's entries, oldest first, unless they show that it cannot be reverted. */
async function loadChange(
  { stack, unavailable }: RoleSchema,
  store: HistoryStore,
  call: Call,
  changeId: string,
  limit?: number,
): Promise<StoredChange[]> {
  const { changes = [], gap = undefined } = isChangeId(changeId)
    ? await store.ofChange(call, changeId, limit)
    : {};
  if (gap) throw gapError(gap);
  if (changes.length === 0) throw changeNotFound();
  const withdrawn = changes.find(
    ({ collection }) => unavailable.has(collection) && stack.configs.has(collection),
  );
  if (withdrawn) throw unavailable.get(withdrawn.collection);
  assertRestorable(stack, changes);
  return changes;
}

/**
 * Undoes one change. The caller needs the right to write every record in it, including those that handlers wrote.
 * `putBack` gathers, by record, the states that this revert has restored so far.
 */
async function undoChange(
  scopes: ScopeResolver,
  changes: readonly StoredChange[],
  putBack: Map<string | undefined, Row>,
): Promise<void> {
  const { role, call } = scopes;
  const { stack } = role;
  const net = netChanges(stack.catalog, changes);
  const undos = undosOf(net);
  if (!undos.every(undo => mayMake(role, undo))) throw forbiddenRevert();

  (call.transaction as Transaction).via = { type: 'revert', changeIds: [changes[0].changeId] };
  await assertInScope(scopes, undos, 'before');
  await undoChanges(stack, call, changes, net, putBack).catch(explainRefusal);
  await assertInScope(scopes, undos, 'after');
  for (const { collection, before } of net)
    if (before) putBack.set(recordIdOf(stack.catalog, collection, before), before);
}

function resultOf({ stack }: RoleSchema, call: Call, changes: readonly Change[]): Reverted {
  const affected = netChanges(stack.catalog, changes).filter(changesAnything).length;
  return { changeId: (call.transaction as Transaction).id, affected };
}

export function revertChange(
  role: RoleSchema,
  store: HistoryStore,
  outer: Call,
  changeId: string,
): Promise<Reverted> {
  return inTransaction(outer, async call => {
    const changes = await loadChange(role, store, call, changeId);
    await announceUndos(role, call, [changes]);
    await undoChange(new ScopeResolver(role, call), changes, new Map());
    return resultOf(role, call, changes);
  });
}

/** Reverts several changes in one transaction, each as `revertChange` would. */
export function revertChanges(
  role: RoleSchema,
  store: HistoryStore,
  outer: Call,
  changeIds: readonly string[],
): Promise<Reverted> {
  const { loggedRows } = role.stack.limits;
  const nameRequest =
    (changeId: string) =>
    (error: unknown): never => {
      if (
        !(error instanceof CoppiceError) ||
        !['cannot_revert', 'forbidden', 'not_found'].includes(error.code)
      )
        throw error;
      const message = `Nothing was undone, because of the request ${quote(changeId)}. ${error.publicMessage}`;
      throw new CoppiceError(error.code, message, { index: changeIds.indexOf(changeId), cause: error });
    };

  return inTransaction(outer, async call => {
    const loaded: StoredChange[][] = [];
    let room = loggedRows;
    for (const changeId of new Set(changeIds)) {
      const changes = await loadChange(role, store, call, changeId, room + 1).catch(nameRequest(changeId));
      room -= changes.length;
      if (room < 0) {
        throw new CoppiceError(
          'limit_exceeded',
          `Requests that are undone together may have ${loggedRows} entries in all (limits.loggedRows). Undo the newer ones first.`,
        );
      }
      loaded.push(changes);
    }
    // A request that writes a record after another has waited for its commit, so it also ends later.
    loaded.sort((a, b) => a[a.length - 1].id - b[b.length - 1].id);

    await announceUndos(role, call, loaded);
    const scopes = new ScopeResolver(role, call);
    const putBack = new Map<string | undefined, Row>();
    for (const changes of loaded.toReversed())
      await undoChange(scopes, changes, putBack).catch(nameRequest(changes[0].changeId));
    return resultOf(role, call, loaded.flat());
  });
}
