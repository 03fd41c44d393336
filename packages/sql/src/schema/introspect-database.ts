import {
  type CoppiceError,
  messageOf,
  OWN_TABLES,
  ownTableEntries,
  type OwnTableKind,
  type OwnTables,
} from '@coppice/core';
import type { Engine, Introspection, IntrospectionContext } from '../contract/engine';
import type { TableInfo } from '../contract/table-info';
import type { SchemaFingerprint } from './fingerprint';
import { assertUsable, definitionOf, ownTableError } from './own-tables';

export interface IntrospectedDatabase extends Introspection {
  /** Coppice's own tables, which are left out of `tables`. */
  readonly ownTables: ReadonlyMap<OwnTableKind, TableInfo>;
  /** Taken just before the tables were read, so that a change during that is noticed later. */
  readonly fingerprint: SchemaFingerprint;
}

/** Introspects a database, and sets Coppice's own tables apart. Those that are wanted and missing are created first. */
export async function introspectDatabase(
  engine: Engine,
  context: IntrospectionContext,
  ownNames: OwnTables<string> | undefined,
  takeFingerprint: () => Promise<SchemaFingerprint>,
): Promise<IntrospectedDatabase> {
  let fingerprint = await takeFingerprint();
  let found = await engine.introspect(context);
  const find = (name: string): TableInfo | undefined => found.tables.find(table => table.name === name);
  const wanted = ownTableEntries(ownNames);

  const missing = wanted.filter(([, name]) => !find(name));
  const causes = new Map<OwnTableKind, unknown>();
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
  const ownTables = new Map<OwnTableKind, TableInfo>();
  for (const [own, name] of wanted) {
    const [table, cause] = [find(name), causes.get(own)];
    const problem = cause
      ? `cannot be created: ${messageOf(cause)}`
      : "cannot be read by the database's account";
    if (!table) throw ownTableError(own, name, problem, cause);
    assertUsable(own, table, found);
    ownTables.set(own, table);
  }

  const reserved = [
    ...Object.values(OWN_TABLES).map(({ defaultName }) => defaultName),
    ...wanted.map(([, name]) => name),
  ];
  const tables = found.tables.filter(({ name }) => !reserved.includes(name));
  return { ...found, tables, ownTables, fingerprint };
}
