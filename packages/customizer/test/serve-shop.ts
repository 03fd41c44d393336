import { DEFAULT_LIMITS, OWN_TABLES } from '@coppice/core';
import { Customizer } from '@coppice/customizer';
import { onCleanup, openDatabase, SHOP } from '@coppice/testkit';
import { createSqlDataSource } from 'coppice';

export const EVERYTHING = ['read', 'create', 'update', 'delete'];

/** The top of the stack as the routes use it, without the routes. `as(role)` binds every method to such a caller. */
export async function serveShop({
  engine,
  schema = SHOP,
  db = undefined,
  customize = undefined,
  roles = {},
  audit = false,
  limits = {},
}) {
  db ??= await openDatabase(engine, schema);
  const customizer = new Customizer().addDataSource(createSqlDataSource(db.url));
  customize?.(customizer);
  const environment = {
    logger() {},
    limits: { ...DEFAULT_LIMITS, ...limits },
    ownTables: { history: audit ? OWN_TABLES.history.defaultName : undefined },
  };
  const customized = await customizer.build(environment, { admin: { '*': { allow: EVERYTHING } }, ...roles });
  onCleanup(() => customized.close());

  function as(role, tags = {}) {
    const call = { caller: { id: 7, email: `${role}@example.com`, role, tags, timezone: 'UTC' } };
    const served = customized.apiFor(call.caller);
    const bind = (target, bound) =>
      new Proxy(target, {
        get: (_, key) =>
          typeof target[key] === 'function' ? (...args) => target[key](bound, ...args) : target[key],
      });
    const within = bound => name => bind(served.collections.get(name), bound);
    return {
      served,
      call,
      collection: within(call),
      history: (name, key, page = { limit: 25 }) => served.history.of(call, name, key, page),
      revert: changeId => served.history.revert(call, changeId),
      dryRun: async work => (await served.dryRun(call, inner => work(within(inner)))).changes,
    };
  }
  return { db, as, dataSource: customized.dataSource };
}
