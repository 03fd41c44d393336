import { type Call, type Filter, getCollection, matchKeys, type RequestedWrite } from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { configOf } from '../../schema/collection-config';
import { announce, announceEffects, indirectWrite } from '../../stack/announce';
import { StoredRecords } from '../../stack/stored-records';
import { guardFilter } from './guard-query';
import { requestedWrites } from './requested-writes';
import type { RoleSchema } from './role-schema';
import { ScopeResolver } from './scope-resolver';

const requested = (call: Call): Call => ({ ...call, isRequested: true });

/** Announces each write and action to the request's oversight. Only a role with a cap, or writes that need approval, has it. */
export function withAnnouncements(inner: DecoratedCollection, role: RoleSchema): DecoratedCollection {
  const { name, schema } = inner;
  const { stack } = role;
  const inScope = (call: Call, filter: Filter) => (): Promise<Filter> =>
    guardFilter(new ScopeResolver(role, call), name, filter);

  const { hooks, stored, softDelete } = configOf(stack.configs, name);
  const hasEarlyHook =
    !softDelete && hooks.some(({ position, type }) => position === 'Before' && type === 'Delete');

  /** The change log announces a delete's cascades too, but only after the Before hooks have run. */
  async function announceCascades(call: Call, filter: Filter): Promise<void> {
    const { levels, limits } = stack;
    const query = { ...(await inScope(call, filter)()), page: { limit: limits.loggedRows } };
    const records = await getCollection(levels.reads, name).list(
      call,
      query,
      new StoredRecords(stored).columns,
    );
    const changes = records.map(before => ({ collection: name, before, after: null }));
    const effects = changes.length > 0 && (await stored.predictEffects?.(call, changes, limits.loggedRows));
    if (effects) await announceEffects(stack, requested(call), effects);
  }

  return {
    ...inner,
    async create(call, records) {
      await announce(call, () => requestedWrites(stack, name, 'create', records));
      return inner.create(requested(call), records);
    },
    async update(call, filter, patch) {
      await announce(call, () => requestedWrites(stack, name, 'update', [patch]), inScope(call, filter));
      return inner.update(requested(call), filter, patch);
    },
    async updateEach(call, patches) {
      const keys = patches.map(({ key }) => key);
      const values = patches.map(({ patch }) => patch);
      const filter = inScope(call, { conditionTree: matchKeys(schema.primaryKey, keys) });
      await announce(call, () => requestedWrites(stack, name, 'update', values), filter);
      return inner.updateEach(requested(call), patches);
    },
    async delete(call, filter) {
      await announce(call, () => requestedWrites(stack, name, 'delete'), inScope(call, filter));
      if (hasEarlyHook && stack.approvals) await announceCascades(call, filter);
      return inner.delete(requested(call), filter);
    },
    async execute(call, action, values, filter) {
      const write: RequestedWrite = {
        collection: name,
        kind: 'action',
        action,
        fields: [],
        values: [values],
      };
      // Coppice adds the action that restores records, so it is no way round the approval of an update.
      const writes = action === softDelete?.action ? [write, indirectWrite(name, 'update')] : [write];
      const hasRecords =
        schema.actions[action].scope !== 'Global' ||
        (filter.conditionTree ?? filter.search ?? filter.segment);
      await announce(call, () => writes, hasRecords ? inScope(call, filter) : undefined);
      return inner.execute(requested(call), action, values, filter);
    },
  };
}
