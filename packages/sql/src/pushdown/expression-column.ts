import { CoppiceError, messageOf, quote, type SqlExpression } from '@coppice/core';
import { resolveColumnRef } from '../compile/column-refs';
import { createContext, createTableRef, fromClause } from '../compile/context';
import { toStatement } from '../compile/to-statement';
import type { ExpressionProbe } from '../contract/dialect';
import type { Executor } from '../execute/create-executor';
import type { Column, DatabaseModel, Table, TableRef } from '../schema/database-model';
import { FALSE_CONDITION } from '../sql-text/logic';
import { PARAMETER_MARK } from '../sql-text/marks';

function compileParts(ref: TableRef, { parts }: SqlExpression, bindsText: boolean): string {
  const { dialect, bind } = ref.context;
  const pieces = parts.map(part => {
    if ('ref' in part) return resolveColumnRef(ref, part.ref).sql;
    if ('value' in part) return dialect.bindConstant(part.value ?? null, bindsText, bind);
    if (part.text.includes(PARAMETER_MARK)) throw new Error('SQL cannot hold a NUL character');
    return part.text;
  });
  const text = pieces.join('');
  // A line comment at the end, in any engine's syntax, must not swallow the rest of the statement.
  return /--|#/.test(text) ? `(${text}\n)` : `(${text})`;
}

/**
 * The column for an SQL field. The expression is tried on the database, so that a mistake fails at start-up
 * rather than in a request.
 */
export async function expressionColumn(
  model: DatabaseModel,
  executor: Executor,
  table: Table,
  name: string,
  expression: SqlExpression,
): Promise<Column> {
  async function attempt(bindsText: boolean): Promise<Column> {
    async function run(toSelect: (sql: string, from: string) => string): Promise<unknown> {
      const ref = createTableRef(createContext(model, 'UTC'), table);
      const sql = compileParts(ref, expression, bindsText);
      const statement = toStatement(
        ref.context,
        toSelect(sql, `${fromClause(ref)} where ${FALSE_CONDITION}`),
      );
      return (await executor.read({ ...statement, isReusable: false })).rows[0]?.[0];
    }

    const probe: ExpressionProbe = describe =>
      run((sql, from) => `select ${describe(`(select ${sql}${from})`)}`);
    const { columnType, enumValues } = expression;
    const { type, convert } = await model.dialect.conversionTo({ columnType, enumValues }, probe);
    // The expression is put in WHERE too, which rejects aggregates and window functions: they have no value
    // for a single record.
    await run((sql, from) => `select ${type.select(convert(sql))}${from} and ${sql} is null`);
    return { type, isNullable: true, sqlAt: ref => convert(compileParts(ref, expression, bindsText)) };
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
