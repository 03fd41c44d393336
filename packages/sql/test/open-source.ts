import { resolveLimits, type Call, type Limits } from '@coppice/core';
import { onCleanup, openDatabase, SHOP, type Engine } from '@coppice/testkit';
import { createSqlDataSource, type SqlDataSourceOptions, type SqlSource } from '../src';

export const call: Call = { caller: { tags: {}, timezone: 'UTC' } };

/** How many cases a property test tries, at the least. */
export const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

export const where = (field, operator, value?) => ({ conditionTree: { field, operator, value } });
export const id = value => where('id', 'Equal', value);
export const by = (field, ascending = true) => ({ sort: [{ field, ascending }] });

type Options = SqlDataSourceOptions & { limits?: Partial<Limits>; historyTable?: string };

/** Opens a data source that is closed after the test, and notes its statements and warnings. */
export async function connect(target: SqlSource, { limits, historyTable, ...options }: Options = {}) {
  const statements: string[] = [];
  const warnings: string[] = [];
  const onQuery = ({ sql }) => void statements.push(sql);
  const source = await createSqlDataSource(target, { onQuery, ...options })({
    logger: (level, message) => void (level !== 'Debug' && warnings.push(message)),
    limits: resolveLimits(limits),
    ownTables: { history: historyTable },
  });
  onCleanup(() => source.close());
  const startup = statements.splice(0);
  const catalog = new Map(source.collections.map(collection => [collection.name, collection]));
  const get = (name: string) => catalog.get(name);
  const pluck = async (name: string, field: string, query = {}) =>
    (await get(name).list(call, query, [field])).map(record => record[field]);
  return { source, catalog, get, pluck, statements, startup, warnings };
}

export async function openSource(engine: Engine, script = SHOP, options?: Options) {
  const db = await openDatabase(engine, script);
  return { db, ...(await connect(db.url, options)) };
}
