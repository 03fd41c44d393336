import { isDeepStrictEqual } from 'node:util';
import { type Collection, CoppiceError, type DataSource, type Environment, messageOf } from '@coppice/core';
import { type CascadeReader, createCascadeFinder } from './cascades/find-cascades';
import { createCollection } from './collection/create-collection';
import { createTemplateCache } from './compile/to-statement';
import type { Engine, IntrospectionContext } from './contract/engine';
import type { TableInfo } from './contract/table-info';
import { createDatabase } from './execute/create-database';
import type { Executor } from './execute/create-executor';
import type { Replicas } from './execute/open-replicas';
import type { SqlDataSourceOptions } from './options';
import { createPushdown } from './pushdown/create-pushdown';
import { buildTables } from './schema/build-tables';
import type { Tables } from './schema/database-model';
import { readFingerprint, type SchemaFingerprint } from './schema/fingerprint';
import { type IntrospectedDatabase, introspectDatabase } from './schema/introspect-database';
import { declareNumberColumns, warnOfNumbersInBooleans, withNumbersAsText } from './schema/number-columns';

/** The connections to a database and its settings, which stay the same when its schema is read again. */
export interface OpenDatabase extends Pick<Environment, 'logger' | 'ownTables'> {
  readonly engine: Engine;
  readonly options: SqlDataSourceOptions;
  readonly executor: Executor;
  /** Has a long time limit, and does not report to `onQuery`. */
  readonly schemaExecutor: Executor;
  readonly replicas: Replicas;
  readonly warn: (message: string) => void;
  readonly close: () => Promise<void>;
}

/** How many times a reload reads a schema that keeps changing under it. */
const MAX_READS = 3;

const contextOn = ({ options, warn }: OpenDatabase, executor: Executor): IntrospectionContext => ({
  options,
  warn,
  query: async (sql, bindings = []) => (await executor.read({ sql, bindings })).rows,
});

const fingerprintOf = (open: OpenDatabase): Promise<SchemaFingerprint> =>
  readFingerprint(open.engine, contextOn(open, open.schemaExecutor));

async function introspect(
  open: OpenDatabase,
  executor: Executor,
  onMisfit: (message: string) => void,
): Promise<IntrospectedDatabase> {
  const context = contextOn(open, executor);
  const found = await introspectDatabase(open.engine, context, open.ownTables, () => fingerprintOf(open));
  const tables = declareNumberColumns(found.tables, open.options, onMisfit);
  await warnOfNumbersInBooleans(context, tables, found.dialect);
  return { ...found, tables: open.options.numbersAsText ? tables.map(withNumbersAsText) : tables };
}

/** Introspection takes several statements, and a migration between two of them would give a mixture of two schemas. */
async function introspectSettled(open: OpenDatabase): Promise<IntrospectedDatabase> {
  for (let reads = 1; ; reads++) {
    const found = await introspect(open, open.schemaExecutor, open.warn);
    if (reads === MAX_READS || isDeepStrictEqual(found.fingerprint, await fingerprintOf(open))) return found;
  }
}

/** After a migration, an entry of `primaryKeys` that no longer fits leaves its table without that key. */
function rebuildTables({ options, warn }: OpenDatabase, { tables, dialect }: IntrospectedDatabase): Tables {
  const buildWith = (keys: [string, readonly string[]][]): Tables =>
    buildTables(tables, dialect, { ...options, primaryKeys: Object.fromEntries(keys) });
  const fits = (key: [string, readonly string[]]): boolean => {
    try {
      return Boolean(buildWith([key]));
    } catch (error) {
      warn(messageOf(error));
      return false;
    }
  };
  const keys = Object.entries(options.primaryKeys ?? {});
  try {
    return buildWith(keys);
  } catch {
    return buildWith(keys.filter(fits));
  }
}

function toSource(
  open: OpenDatabase,
  found: IntrospectedDatabase,
  tables: Tables,
  prober: Executor,
): DataSource {
  const { engine, options, executor, replicas } = open;
  const { dialect, ordering, ownTables, fingerprint } = found;
  const guards = { hasFailed: false, areOn: true };
  const model = { dialect, ordering, tables, guards, templates: createTemplateCache() };
  const cascadeReader: CascadeReader = {
    read: found.readCascades,
    haveChanged: async query =>
      (await engine.fingerprintCascades({ options, query })) !== fingerprint.cascades,
  };

  function collectionsOf(some: Tables): Collection[] {
    const database = createDatabase(executor, { ...model, tables: some }, replicas.read);
    const findCascades = createCascadeFinder(database, cascadeReader);
    return [...some.values()].map(table => createCollection(database, table, findCascades));
  }

  const ownCollection = (table: TableInfo): Collection =>
    collectionsOf(buildTables([{ ...table, skipsReadBack: true }], dialect, {}))[0];

  return {
    collections: collectionsOf(tables),
    ownTables: Object.fromEntries([...ownTables].map(([kind, table]) => [kind, ownCollection(table)])),
    ordering,
    isTransactional: true,
    pushdown: createPushdown(model, prober),
    async hasChanged() {
      const { hasFailed } = guards;
      if (!isDeepStrictEqual(fingerprint, await fingerprintOf(open))) return true;
      if (hasFailed && guards.areOn) {
        guards.areOn = false;
        model.templates.clear();
        open.logger(
          'Warn',
          'A statement found a changed column, but the schema is the same. Statements no longer check their columns.',
        );
      }
      return false;
    },
    async reload() {
      const next = await introspectSettled(open);
      return toSource(open, next, rebuildTables(open, next), open.schemaExecutor);
    },
    async listOmittedSchemas() {
      const read = new Set([...found.tables, ...ownTables.values()].map(table => table.schema));
      const rows = engine.schemasQuery
        ? await contextOn(open, open.schemaExecutor).query(engine.schemasQuery)
        : [];
      return rows.map(([name]) => String(name)).filter(name => !read.has(name));
    },
    ping: executor.ping,
    close: open.close,
  };
}

/** Reads a database's schema for the first time, through `executor`, and gives its tables as a data source. */
export async function loadSource(open: OpenDatabase, executor: Executor): Promise<DataSource> {
  const found = await introspect(open, executor, message => {
    throw new CoppiceError('invalid_setup', message);
  });
  return toSource(open, found, buildTables(found.tables, found.dialect, open.options), executor);
}
