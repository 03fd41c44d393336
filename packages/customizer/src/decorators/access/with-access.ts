import { type Call, CoppiceError, getCollection, matchKeys } from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { recordNotFound } from '../../handlers/read-record';
import { memoizeByProjection } from '../../stack/memoize-by-projection';
import { projectionTree } from '../../stack/projection-tree';
import { inBatchUnless } from '../../stack/update-each';
import { guardProjection, reachesScope } from './guard-projection';
import { guardFilter, guardPath, guardPaths } from './guard-query';
import { assertRight, GuardedWrite } from './guarded-write';
import { noteRecordsInScope } from './records-in-scope';
import type { RoleSchema } from './role-schema';
import { ScopeResolver } from './scope-resolver';

/**
 * Enforces one role's rights and scopes. Hidden fields and collections are not in the role's schema, so the
 * input check has already refused them.
 */
export function withAccess(inner: DecoratedCollection, role: RoleSchema): DecoratedCollection {
  const { name } = inner;
  const { stack, grants } = role;
  const hidden = grants?.get(name)?.hidden;
  const treeFor = memoizeByProjection(projection => projectionTree(stack.internalCatalog, name, projection));

  function scopesFor(call: Call): ScopeResolver {
    if (call.trace)
      throw new CoppiceError(
        'forbidden',
        'A plan shows the whole schema, so only a role with every right may ask for one.',
      );
    return new ScopeResolver(role, call);
  }

  async function write<T>(
    call: Call,
    work: (guarded: GuardedWrite, scopes: ScopeResolver) => Promise<T>,
  ): Promise<T> {
    const scopes = scopesFor(call);
    const guarded = new GuardedWrite(scopes);
    const result = await work(guarded, scopes);
    await guarded.assertInScope();
    return result;
  }

  const update: DecoratedCollection['update'] = (call, filter, patch) =>
    write(call, async (guarded, scopes) =>
      guarded.update(call, name, await guardFilter(scopes, name, filter, true), patch),
    );
  const hasScopes =
    Boolean(role.lostScopes?.size) || [...(grants?.values() ?? [])].some(grant => grant.scope);
  const needsGuard = (field: string): boolean => hasScopes || inner.schema.fields[field].type !== 'Column';

  return {
    name,
    schema: inner.schema,
    async list(given, asked, projection) {
      const scopes = scopesFor(given);
      // Leave hidden fields out of the version hash, or a caller could confirm a guess of their values.
      const call =
        given.version && hidden?.size
          ? { ...given, version: { report: given.version.report, without: hidden } }
          : given;
      if (!hasScopes && asked.search === undefined) return inner.list(call, asked, projection);
      let query = await guardFilter(scopes, name, asked);
      if (query.sort) query = { ...query, sort: await guardPaths(scopes, name, query.sort) };
      const tree = treeFor(projection);
      if (!reachesScope(scopes, tree)) return inner.list(call, query, projection);
      const { paths, maskFor } = await guardProjection(scopes, tree);
      // A scope is tested on whole values.
      if (query.truncation) query = { ...query, truncation: query.truncation.except(paths) };
      const records = await inner.list(call, query, [...new Set([...projection, ...paths])]);
      return records.map(await maskFor(records));
    },
    async aggregate(call, filter, aggregation, limit) {
      const scopes = scopesFor(call);
      const groups = await guardPaths(scopes, name, aggregation.groups ?? []);
      return inner.aggregate(
        call,
        await guardFilter(scopes, name, filter),
        { ...(await guardPath(scopes, name, aggregation)), groups },
        limit,
      );
    },
    create: (call, records) => write(call, guarded => guarded.create(call, name, records)),
    update,
    updateEach: inBatchUnless(needsGuard, { schema: inner.schema, update }, async (call, patches) => {
      assertRight(role, name, 'update');
      await inner.updateEach(call, patches);
    }),
    delete: (call, filter) =>
      write(call, async (guarded, scopes) => {
        assertRight(role, name, 'delete');
        return guarded.delete(call, name, await guardFilter(scopes, name, filter, true));
      }),
    async execute(call, action, values, filter) {
      const scopes = scopesFor(call);
      const inScope = await guardFilter(scopes, name, filter);
      await noteRecordsInScope(scopes, name, inScope);
      return inner.execute(call, action, values, inScope);
    },
    getForm: async (call, action, request, filter) =>
      inner.getForm(call, action, request, await guardFilter(scopesFor(call), name, filter)),
    async renderChart(call, chart, key) {
      const { primaryKey } = inner.schema;
      const filter = await guardFilter(scopesFor(call), name, {
        conditionTree: matchKeys(primaryKey, [key]),
      });
      if ((await getCollection(stack.levels.reads, name).list(call, filter, primaryKey)).length === 0)
        throw recordNotFound(name);
      return inner.renderChart(call, chart, key);
    },
  };
}
