import { CoppiceError, DEFAULT_HISTORY_TABLE, messageOf, quote } from '@coppice/core';
import type { HistoryTypes } from '../contract/dialect';
import type { Engine, Inspector, Introspection } from '../contract/engine';
import type { TableInfo } from '../contract/table-info';

export interface Survey extends Introspection {
  /** It is not among `tables`. */
  readonly history?: TableInfo;
}

const historyColumns = ({ id, text }: HistoryTypes): Record<string, string> => ({
  id,
  format: 'integer not null',
  change_id: 'varchar(36) not null',
  changed_at: 'varchar(32) not null',
  caller: text,
  collection: text,
  record_hash: 'varchar(64) not null',
  action: 'varchar(8) not null',
  record_before: text,
  record_after: text,
});

/** The indexes are constraints, so that the one statement makes all or nothing on every engine. */
function historyDefinition({ dialect, homeSchema }: Introspection, name: string): string {
  const columns = Object.entries(historyColumns(dialect.historyTypes)).map(
    ([column, type]) => `${dialect.quote(column)} ${type}`,
  );
  const table = (homeSchema ? `${dialect.quote(homeSchema)}.` : '') + dialect.quote(name);
  return `create table if not exists ${table} (${columns.join(', ')}, unique (change_id, id), unique (record_hash, id))`;
}

function refuse(name: string, problem: string, cause?: unknown): never {
  throw new CoppiceError('invalid_setup', `The history table ${quote(name)} ${problem}.`, { cause });
}

function checkHistory({ dialect }: Introspection, { name, columns, isWritable }: TableInfo): void {
  const missing = Object.keys(historyColumns(dialect.historyTypes)).find(
    wanted => !columns.some(column => column.name === wanted),
  );
  if (missing)
    refuse(name, `has no column ${quote(missing)}. If it is a table of your own, give audit another name`);
  if (!isWritable) refuse(name, "cannot be written by the database's account");
}

/** Introspects a database, with its history table set apart, and made first if it is wanted and missing. */
export async function survey(
  engine: Engine,
  inspector: Inspector,
  historyName: string | undefined,
): Promise<Survey> {
  let found = await engine.introspect(inspector);
  const findHistory = (): TableInfo | undefined => found.tables.find(({ name }) => name === historyName);
  if (historyName !== undefined && !findHistory()) {
    // It may fail only because another agent is making the table too, so what counts is whether that is there.
    const cause = await inspector.query(historyDefinition(found, historyName)).then(
      () => undefined,
      (error: CoppiceError) => error.cause ?? error,
    );
    found = await engine.introspect({ ...inspector, warn() {} });
    if (!findHistory())
      refuse(
        historyName,
        cause ? `cannot be created: ${messageOf(cause)}` : "cannot be read by the database's account",
        cause,
      );
  }
  const history = findHistory();
  if (history) checkHistory(found, history);
  const tables = found.tables.filter(({ name }) => name !== historyName && name !== DEFAULT_HISTORY_TABLE);
  return { ...found, tables, history };
}
