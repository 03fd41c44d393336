import { CoppiceError, ownValue, quote, type Row } from '@coppice/core';
import type { Statement } from '../contract/driver';
import { type Draft, finish, MARK } from './draft';

/** What every engine reads as one token, and in which nothing is a placeholder. */
const OPAQUE = /--.*|\/\*[^]*?\*\/|"[^"]*"|`[^`]*`|::|\w[\w$]*/.source;

function refuse(problem: string): never {
  throw new CoppiceError('invalid_setup', `rawQuery ${problem}.`);
}

/**
 * The application's own SQL, with its values bound. They stand as `:name` or `?`, where a list is spread out,
 * or else, if `usesDollars`, as `$name` or `$1`.
 */
export function compileNative(
  draft: Draft,
  sql: string,
  values: Row | readonly unknown[] | undefined,
  usesDollars: boolean,
): Statement {
  if (typeof sql !== 'string' || sql.includes(MARK)) refuse('takes SQL as text, without NUL characters');
  const { dialect, bind } = draft;
  const isList = Array.isArray(values);
  const placeholder = usesDollars ? /\$\w+/ : isList ? /\?/ : /:[A-Za-z_]\w*/;
  const tokens = new RegExp(`${dialect.stringPattern.source}|${OPAQUE}|(?<slot>${placeholder.source})`, 'g');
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

  const spell = (value: unknown): string =>
    Array.isArray(value) && !usesDollars
      ? value.map(spell).join(', ') || 'null'
      : dialect.constant(value, false, bind);

  const text = values
    ? sql.replace(tokens, (token, ...rest) =>
        (rest.at(-1) as { slot?: string }).slot ? spell(valueOf(token)) : token,
      )
    : sql;
  return { ...finish(draft, text), isReusable: false, isNative: true };
}
