import {
  type Call,
  type Change,
  type ChangeCount,
  CoppiceError,
  type Filter,
  type Gap,
  keyText,
  matchKeys,
  quote,
  type Row,
  type UpdateResult,
  type WriteEffects,
  type WriteKind,
} from '@coppice/core';
import { canRollBack, configOf } from '../../schema/collection-config';
import { announceEffects } from '../../stack/announce';
import { changesAnything, countChanges, countedOnly } from '../../stack/changes';
import type { Decorator } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { confirmChanges } from './confirm-changes';

/**
 * Records each record's state before and after a write, together with the records that foreign keys change along with
 * it, in the history and in the transaction's journal. If neither wants them, it adds no statement.
 */
export const withChangeLog: Decorator = (inner, config, stack) => {
  const { name: collection, stored } = config;
  const { history, limits } = stack;
  const records = new StoredRecords(stored);

  function isLogged({ transaction, attempt }: Call): boolean {
    if (transaction) transaction.progress[canRollBack(config) ? 'hasWritten' : 'isIrreversible'] = true;
    if (!canRollBack(config)) {
      // Like an unsafe handler, such a write must be neither previewed nor repeated.
      const unsafe = transaction?.unsafeHandlers;
      if (unsafe && unsafe.policy !== 'run') {
        unsafe.count++;
        unsafe.leavesTransaction = true;
      }
      if (attempt) attempt.unrepeatable++;
      if (transaction?.isDryRun) {
        throw new CoppiceError(
          'no_dry_run',
          `A write to ${quote(collection)} cannot be rolled back, so it cannot be part of a dry run.`,
        );
      }
    }
    return history !== undefined || transaction?.journal !== undefined;
  }

  /** Makes a write that is too large to record, if only its reply would have listed it. Otherwise refuses it. */
  async function writeUnlisted(call: Call, action: WriteKind, write: () => Promise<number>): Promise<void> {
    await announceEffects(stack, call, {
      ...countedOnly(collection, action, limits.loggedRows),
      gap: 'tooMany',
    });
    if (history || call.transaction?.isDryRun) {
      throw new CoppiceError(
        'limit_exceeded',
        `A write whose changes are noted may reach ${limits.loggedRows} records (limits.loggedRows). Make it in parts.`,
      );
    }
    const unlisted: ChangeCount[] = [{ collection, action, count: await write() }];
    if (action !== 'create') unlisted.push({ action, count: 0, isLowerBound: true, isCascade: true });
    await log(call, { changes: [], unlisted, gap: 'tooMany' }, []);
  }

  /** `attempted` is what the write set out to do, which decides the triggers that it fired. */
  async function log(call: Call, all: WriteEffects, attempted: readonly Change[]): Promise<void> {
    const { transaction } = call;
    const effects = { ...all, changes: all.changes.filter(changesAnything) };
    if (!transaction?.isDryRun) await history?.append(call, effects);
    if (!transaction?.journal) return;
    const triggers = [...countChanges(attempted), ...(all.unlisted ?? [])].flatMap(
      ({ collection: name, action }) =>
        name !== undefined && configOf(stack.configs, name).stored.triggeredBy?.includes(action)
          ? [name]
          : [],
    );
    transaction.journal.push({
      ...effects,
      triggers,
      isRequested: call.isRequested || transaction.via?.type === 'revert',
    });
    // A trigger may have changed a record that the write itself would have left as it was.
    transaction.checkEffects();
  }

  /** Call this before a write, and its result afterwards with the number of new records. That gives a gap if any went. */
  async function watchReplaced(call: Call): Promise<(added: number) => Promise<{ gap: Gap } | undefined>> {
    const count = async (): Promise<number> =>
      Number((await stored.aggregate(call, {}, { operation: 'Count' }))[0].value);
    // Counting is a read, so a lock is taken first: no other writer may come between the two counts.
    await stored.list(call, { lock: true, page: { limit: 1 } }, records.primaryKey);
    const before = await count();
    return async added => ((await count()) < before + added ? { gap: 'trigger' } : undefined);
  }

  /** Locks the records of an update or a delete, and has `write` change just those. Resolves to its count. */
  async function logged(
    call: Call,
    filter: Filter,
    patchOf: ((record: Row) => Row | undefined) | null,
    write: (filter: Filter) => Promise<number>,
  ): Promise<number> {
    const query = { conditionTree: filter.conditionTree, lock: true, page: { limit: limits.loggedRows + 1 } };
    const locked = await inner.list(call, query, records.snapshot);
    let count = 0;
    if (locked.length > limits.loggedRows) {
      await writeUnlisted(call, patchOf ? 'update' : 'delete', async () => (count = await write(filter)));
    } else if (locked.length > 0) {
      const changes = locked.map(before => {
        const given = patchOf?.(before);
        return { collection, before, after: patchOf && { ...before, ...given }, given };
      });
      const predicted = (await stored.predictEffects?.(call, changes, limits.loggedRows)) ?? { changes };
      await announceEffects(stack, call, predicted);
      const findReplaced = patchOf && stored.replacesOnConflict ? await watchReplaced(call) : undefined;
      count = await write(records.byKeys(locked));
      // A source without triggers or foreign keys is taken at its word that it has deleted them all.
      const isCertain = !stored.predictEffects && !patchOf && count === locked.length;
      const confirmed = isCertain ? changes : await confirmChanges(stack, call, predicted.changes);
      // If a trigger kept every record, what was predicted from their deletion and could not be checked did not happen.
      const keptAll = !patchOf && confirmed.every(({ after }) => after);
      await log(
        call,
        { ...(!keptAll && predicted), ...(await findReplaced?.(0)), changes: confirmed },
        predicted.changes,
      );
    }
    return count;
  }

  async function create(call: Call, given: readonly Row[]): Promise<Row[]> {
    let created: Row[] = [];
    const write = async (): Promise<number> => (created = await inner.create(call, given)).length;
    if (given.length > limits.loggedRows) {
      await writeUnlisted(call, 'create', write);
    } else {
      await announceEffects(stack, call, countedOnly(collection, 'create', given.length));
      const findReplaced = stored.replacesOnConflict ? await watchReplaced(call) : undefined;
      await write();
      // Copy the records, because the decorators above may modify them.
      const changes = created.map((after, index) => ({
        collection,
        before: null,
        after: { ...after },
        given: given[index],
      }));
      await log(call, { ...(await findReplaced?.(created.length)), changes }, changes);
    }
    return created;
  }

  async function update(call: Call, filter: Filter, patch: Row): Promise<UpdateResult> {
    const write = async (target: Filter): Promise<number> =>
      (await inner.update(call, target, patch)).affected;
    return { affected: await logged(call, filter, () => patch, write), applied: patch };
  }

  return {
    ...inner,

    create(call, given) {
      call.transaction?.progress.createdIn.add(collection);
      return isLogged(call) ? create(call, given) : inner.create(call, given);
    },

    update: (call, filter, patch) =>
      isLogged(call) && Object.keys(patch).length > 0
        ? update(call, filter, patch)
        : inner.update(call, filter, patch),

    async updateEach(call, patches) {
      if (!isLogged(call)) return inner.updateEach(call, patches);
      const byId = new Map(patches.map(({ key, patch }) => [keyText(key), patch]));
      const conditionTree = matchKeys(
        records.primaryKey,
        patches.map(({ key }) => key),
      );
      await logged(
        call,
        { conditionTree },
        record => byId.get(records.idOf(record)),
        async () => {
          await inner.updateEach(call, patches);
          return patches.length;
        },
      );
    },

    delete: (call, filter) =>
      isLogged(call)
        ? logged(call, filter, null, target => inner.delete(call, target))
        : inner.delete(call, filter),
  };
};
