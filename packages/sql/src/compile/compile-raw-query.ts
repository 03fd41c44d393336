import { CoppiceError, ownValue, quote, type Row } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { CompileContext } from '../schema/database-model';
import { PARAMETER_MARK } from '../sql-text/marks';
import { toStatement } from './to-statement';

/** Tokens in which nothing is a placeholder: comments, quoted names, casts and words. */
const SKIPPED_TOKENS = /--.*|\/\*[^]*?\*\/|"[^"]*"|`[^`]*`|::|\w[\w$]*/.source;

function refuse(problem: string): never {
  throw new CoppiceError('invalid_setup', `rawQuery ${problem}.`);
}

/**
 * Compiles the SQL of `rawQuery`, and binds its values. Placeholders are `:name` or `?`, which expand a list
 * into its items. With `usesDollars` they are `$name` or `$1`.
 */
export function compileRawQuery(
  context: CompileContext,
  sql: string,
  values: Row | readonly unknown[] | undefined,
  usesDollars: boolean,
): Statement {
  if (typeof sql !== 'string' || sql.includes(PARAMETER_MARK))
    refuse('takes SQL as text, without NUL characters');
  const { dialect, bind } = context;
  const isList = Array.isArray(values);
  const placeholder = usesDollars ? /\$\w+/ : isList ? /\?/ : /:[A-Za-z_]\w*/;
  const tokens = new RegExp(
    `${dialect.stringPattern.source}|${SKIPPED_TOKENS}|(?<slot>${placeholder.source})`,
    'g',
  );
  let position = 0;

  function valueOf(slot: string): unknown {
    const name = slot.slice(1);
    const value = isList
      ? values[usesDollars ? Number(name) - 1 : position++]
      : ownValue(values as Row, name);
    return value === undefined
      ? refuse(`has no value for ${slot === '?' ? `placeholder ${position}` : quote(slot)}`)
      : value;
  }

  const bindReplacement = (value: unknown): string =>
    Array.isArray(value) && !usesDollars
      ? value.map(bindReplacement).join(', ') || 'null'
      : dialect.bindConstant(value, false, bind);

  const text = values
    ? sql.replace(tokens, (token, ...rest) =>
        (rest.at(-1) as { slot?: string }).slot ? bindReplacement(valueOf(token)) : token,
      )
    : sql;
  context.isReusable = false;
  return { ...toStatement(context, text), isRaw: true };
}
