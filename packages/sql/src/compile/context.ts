import { CoppiceError } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Bind } from '../contract/sql-type';
import type { CompileContext, DatabaseModel, Table, TableRef } from '../schema/database-model';
import { and, whereClause } from '../sql-text/logic';
import { PARAMETER_MARK, UNSHOWN, unshown } from '../sql-text/marks';
import { guardOf, type GuardSlot } from './guard';

export function createContext(
  { dialect, ordering, tables, guards }: DatabaseModel,
  timezone: string,
): CompileContext {
  const values: unknown[] = [];
  const bind: Bind = value => `${PARAMETER_MARK}${values.push(value) - 1}${PARAMETER_MARK}`;
  return {
    dialect,
    ordering,
    tables,
    guards,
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

const isValueMark = (mark: string): boolean => !Number.isNaN(Number(mark));

/** Replaces the marks of bound values with the engine's placeholders, or with literals if there are too many. */
export function toStatement(context: CompileContext, text: string): Statement {
  const { dialect, values, isReusable } = context;
  const pieces = text.split(PARAMETER_MARK);
  const isTooMany =
    pieces.length > 2 * dialect.maxParameters + 1 &&
    pieces.filter((mark, index) => index % 2 === 1 && isValueMark(mark)).length > dialect.maxParameters;
  const literal = isTooMany ? (dialect.literal ?? throwTooManyParameters) : undefined;
  const bindings: unknown[] = [];
  let sql = pieces[0];
  let slot: GuardSlot | undefined;
  let sent = sql;
  for (let index = 1; index < pieces.length; index += 2) {
    const mark = pieces[index];
    let next = pieces[index + 1];
    if (mark.startsWith(UNSHOWN)) {
      sent += mark.slice(UNSHOWN.length);
    } else if (isValueMark(mark)) {
      const value = values[Number(mark)];
      next = (literal ? literal(value) : dialect.placeholder(bindings.push(value))) + next;
    } else {
      slot = { offset: sql.length, keyword: mark };
    }
    sql += next;
    sent += next;
  }
  const guard = slot && guardOf(context, sql, slot);
  // No engine has both inline guards and unshown text.
  const guardedSql = sent.length > sql.length ? sent : guard?.guardedSql;
  return { sql, bindings, isReusable, guardedSql, guardQuery: guard?.guardQuery };
}

function throwTooManyParameters(): never {
  throw new CoppiceError(
    'limit_exceeded',
    'The filter has more conditions than the database takes. Put the values for one field in one In.',
  );
}
