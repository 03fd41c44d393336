import { type CoppiceError, type Environment, messageOf } from '@coppice/core';
import type { Engine, Introspection, IntrospectionContext } from '../contract/engine';
import type { TableInfo } from '../contract/table-info';
import type { SchemaFingerprint } from './fingerprint';
import { assertUsable, definitionOf, HISTORY, type OwnTable, ownTableError, SAVED_VIEWS } from './own-tables';

export interface IntrospectedDatabase extends Introspection {
  /** Coppice's own tables, which are left out of `tables`. */
  readonly history?: TableInfo;
  readonly savedViews?: TableInfo;
  /** Taken just before the tables were read, so that a change during that is noticed later. */
  readonly fingerprint: SchemaFingerprint;
}

/** Introspects a database, and sets Coppice's own tables apart. Those that are wanted and missing are created first. */
export async function introspectDatabase(
  engine: Engine,
  context: IntrospectionContext,
  { historyTable, savedViewsTable }: Pick<Environment, 'historyTable' | 'savedViewsTable'>,
  takeFingerprint: () => Promise<SchemaFingerprint>,
): Promise<IntrospectedDatabase> {
  let fingerprint = await takeFingerprint();
  let found = await engine.introspect(context);
  const find = (name?: string): TableInfo | undefined => found.tables.find(table => table.name === name);
  const names = new Map<OwnTable, string | undefined>([
    [HISTORY, historyTable],
    [SAVED_VIEWS, savedViewsTable],
  ]);
  const wanted = [...names].filter((entry): entry is [OwnTable, string] => entry[1] !== undefined);

  const missing = wanted.filter(([, name]) => !find(name));
  const causes = new Map<OwnTable, unknown>();
  for (const [own, name] of missing) {
    // This may fail only because another agent is creating the table too, so check afterwards whether it exists.
    await context
      .query(definitionOf(own, name, found))
      .catch((error: CoppiceError) => causes.set(own, error.cause ?? error));
  }
  if (missing.length > 0) {
    fingerprint = await takeFingerprint();
    found = await engine.introspect({ ...context, warn() {} });
  }
  for (const [own, name] of wanted) {
    const [table, cause] = [find(name), causes.get(own)];
    const problem = cause
      ? `cannot be created: ${messageOf(cause)}`
      : "cannot be read by the database's account";
    if (!table) throw ownTableError(own, name, problem, cause);
    assertUsable(own, table, found);
  }

  const reserved = [...names].flatMap(([{ defaultName }, name]) => [defaultName, name]);
  const tables = found.tables.filter(({ name }) => !reserved.includes(name));
  return { ...found, tables, history: find(historyTable), savedViews: find(savedViewsTable), fingerprint };
}
