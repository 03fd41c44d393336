import { CoppiceError, messageOf, quote, type SqlExpression } from '@coppice/core';
import { createDraft, enter, finish, fromClause, MARK, type Place } from '../compile/draft';
import { NEVER } from '../compile/logic';
import { reach } from '../compile/reach';
import type { Probe } from '../contract/dialect';
import type { Link } from '../run/create-link';
import type { Column, Model, Table } from '../schema/model';

function compileParts(place: Place, { parts }: SqlExpression, bindsText: boolean): string {
  const { dialect, bind } = place.draft;
  const pieces = parts.map(part => {
    if ('ref' in part) return reach(place, part.ref).sql;
    if ('value' in part) return dialect.constant(part.value ?? null, bindsText, bind);
    if (part.text.includes(MARK)) throw new Error('SQL cannot hold a NUL character');
    return part.text;
  });
  const text = pieces.join('');
  // A comment on the last line must not take the rest of the statement with it.
  return /--|#/.test(text) ? `(${text}\n)` : `(${text})`;
}

/** Tries the expression on the database, so that a mistake stops the start and not a request. */
export async function expressionColumn(
  model: Model,
  link: Link,
  table: Table,
  name: string,
  expression: SqlExpression,
): Promise<Column> {
  async function attempt(bindsText: boolean): Promise<Column> {
    async function run(toSelect: (sql: string, from: string) => string): Promise<unknown> {
      const place = enter(createDraft(model, 'UTC'), table);
      const sql = compileParts(place, expression, bindsText);
      const statement = finish(place.draft, toSelect(sql, `${fromClause(place)} where ${NEVER}`));
      return (await link.read({ ...statement, isReusable: false })).rows[0]?.[0];
    }

    const probe: Probe = describe => run((sql, from) => `select ${describe(`(select ${sql}${from})`)}`);
    const { columnType, enumValues } = expression;
    const { type, convert } = await model.dialect.conversionTo({ columnType, enumValues }, probe);
    // A WHERE refuses aggregates and window functions, which have no value for one record.
    await run((sql, from) => `select ${type.select(convert(sql))}${from} and ${sql} is null`);
    return { type, isNullable: true, sqlAt: place => convert(compileParts(place, expression, bindsText)) };
  }

  try {
    return await attempt(false).catch(() => attempt(true));
  } catch (error) {
    if (error instanceof CoppiceError && error.status === 503) throw error;
    const cause = (error instanceof CoppiceError && error.cause) || error;
    const message = `The database refuses the SQL of ${quote(name)} in ${quote(table.name)}: ${messageOf(cause)}`;
    throw new CoppiceError('invalid_setup', message, { cause });
  }
}
