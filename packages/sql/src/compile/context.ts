import type { Bind } from '../contract/sql-type';
import type { CompileContext, DatabaseModel, Table, TableRef } from '../schema/database-model';
import { and, whereClause } from '../sql-text/logic';
import { PARAMETER_MARK, unshown } from '../sql-text/marks';

export function createContext(
  { dialect, ordering, tables, guards, templates }: DatabaseModel,
  timezone: string,
): CompileContext {
  const values: unknown[] = [];
  const bind: Bind = value => `${PARAMETER_MARK}${values.push(value) - 1}${PARAMETER_MARK}`;
  return {
    dialect,
    ordering,
    tables,
    guards,
    templates,
    used: [],
    timezone,
    values,
    bind,
    aliases: 0,
    isReusable: true,
    prefersSubqueries: false,
  };
}

export function nextAlias(context: CompileContext): string {
  return `t${context.aliases++}`;
}

/** The ref that a select or a subquery starts from. */
export function createTableRef(context: CompileContext, table: Table, alias = nextAlias(context)): TableRef {
  return { context, table, alias, joins: new Map() };
}

/** Call this last, since compiling any other clause may add joins. `source` stands in for the table. */
export function fromClause({ table, alias, joins }: TableRef, source = table.sql): string {
  let sql = ` from ${source} as ${alias}`;
  for (const join of joins.values()) sql += join.sql;
  return sql;
}

export function clause(keyword: string, parts: readonly string[], separator = ', '): string {
  return parts.length === 0 ? '' : ` ${keyword} ${parts.join(separator)}`;
}

/** Marks the place of the statement's guard, which follows `keyword`. A statement has at most one. */
export const guardMark = (keyword: 'where' | 'and' | ','): string =>
  PARAMETER_MARK + keyword + PARAMETER_MARK;

/** A WHERE clause that first checks the time limit as it scans the table of `scanned`, if the engine needs that. */
export function timedWhere(conditions: readonly string[], scanned?: TableRef): string {
  const check = scanned?.table.info.timeLimitCheck?.(scanned.alias);
  if (!check) return whereClause(conditions);
  return conditions.length === 0
    ? unshown(` where ${check}`)
    : ` where ${unshown(`${check} and `)}${and(conditions)}`;
}

/** The outermost WHERE clause of a statement, which takes its guard. */
export function guardedWhere(conditions: readonly string[], scanned?: TableRef): string {
  return timedWhere(conditions, scanned) + guardMark(conditions.length === 0 ? 'where' : 'and');
}
