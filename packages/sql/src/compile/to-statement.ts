import { CoppiceError } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import type { Statement } from '../contract/driver';
import type { CompileContext, DatabaseModel, Template } from '../schema/database-model';
import { PARAMETER_MARK, UNSHOWN } from '../sql-text/marks';
import { compileGuard, type GuardSlot } from './guard';

const MAX_CACHED_CHARACTERS = 2 ** 22;

export const createTemplateCache = (): DatabaseModel['templates'] =>
  new LRUCache({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: ({ sql, guardedSql, guardQuery }, text) =>
      text.length + sql.length + (guardedSql ?? guardQuery ?? '').length,
  });

const isValueMark = (mark: string): boolean => !Number.isNaN(Number(mark));

function throwTooManyParameters(): never {
  throw new CoppiceError(
    'limit_exceeded',
    'The filter has more conditions than the database takes. Put the values for one field in one In.',
  );
}

function compileTemplate(context: CompileContext, text: string): Template {
  const { dialect, values, guards, templates, isReusable } = context;
  const pieces = text.split(PARAMETER_MARK);
  const isTooMany =
    pieces.length > 2 * dialect.maxParameters + 1 &&
    pieces.filter((mark, index) => index % 2 === 1 && isValueMark(mark)).length > dialect.maxParameters;
  const literal = isTooMany ? (dialect.literal ?? throwTooManyParameters) : undefined;
  const slots: number[] = [];
  let sql = pieces[0];
  let guardSlot: GuardSlot | undefined;
  let sent = sql;
  for (let index = 1; index < pieces.length; index += 2) {
    const mark = pieces[index];
    let next = pieces[index + 1];
    if (mark.startsWith(UNSHOWN)) {
      sent += mark.slice(UNSHOWN.length);
    } else if (isValueMark(mark)) {
      const slot = Number(mark);
      next = (literal ? literal(values[slot]) : dialect.placeholder(slots.push(slot))) + next;
    } else {
      guardSlot = { offset: sql.length, keyword: mark };
    }
    sql += next;
    sent += next;
  }
  const guard = guardSlot && guards.areOn ? compileGuard(context, sql, guardSlot) : undefined;
  // No engine has both inline guards and unshown text.
  const guardedSql = sent.length > sql.length ? sent : guard?.guardedSql;
  const template = { sql, slots, guardedSql, guardQuery: guard?.guardQuery };
  // With literals, the text holds this statement's own values.
  if (isReusable && !literal) templates.set(text, template);
  return template;
}

/** Replaces the marks of bound values with the engine's placeholders, or with literals if there are too many. */
export function toStatement(context: CompileContext, text: string): Statement {
  const { values, templates, isReusable } = context;
  const { sql, slots, guardedSql, guardQuery } =
    (isReusable && templates.get(text)) || compileTemplate(context, text);
  return { sql, bindings: slots.map(slot => values[slot]), isReusable, guardedSql, guardQuery };
}
