import { ANY_CHARACTER, ANY_TEXT, foldCase, type LikeToken, parseLike } from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import type { Bind } from '../contract/sql-type';

/** What an engine with LIKE and regular expressions must supply. */
export interface TextSyntax {
  /** Text that compares character by character. */
  readonly exact: (sql: string) => string;
  /** The same, after `foldCase`. Only the letters of `pattern` have to come out right. */
  readonly folded: (sql: string, pattern: string, bind: Bind) => string;
  readonly matches: (sql: string, pattern: RegExp, bind: Bind) => string;
  /** False for text that no column can contain. */
  readonly holds: (text: string) => boolean;
}

const LONGEST_TEXT = 2 ** 31 - 1;

const TOKENS: Record<string, (text: string) => LikeToken[]> = {
  Contains: text => [ANY_TEXT, ...text, ANY_TEXT],
  StartsWith: text => [...text, ANY_TEXT],
  EndsWith: text => [ANY_TEXT, ...text],
  Like: parseLike,
};

/** The meaning of a backslash depends on the session, and that of `!` does not. */
function spell(token: LikeToken): string {
  if (token === ANY_TEXT) return '%';
  return token === ANY_CHARACTER ? '_' : token.replace(/[!%_]/, '!$&');
}

export function createTextTest({ exact, folded, matches, holds }: TextSyntax): Dialect['testText'] {
  return (sql, { operator, value }, bind) => {
    if (operator === 'Match') return matches(exact(sql), value as RegExp, bind);
    if (operator === 'LongerThan' || operator === 'ShorterThan') {
      const length = Math.max(-1, Math.min(value as number, LONGEST_TEXT));
      return `char_length(${exact(sql)}) ${operator === 'LongerThan' ? '>' : '<'} ${bind(length)}`;
    }
    const ignoresCase = operator.startsWith('I');
    const text = ignoresCase ? foldCase(value as string) : (value as string);
    if (!holds(text)) return '1 = 0';
    const pattern = TOKENS[ignoresCase ? operator.slice(1) : operator](text).map(spell).join('');
    return `${ignoresCase ? folded(sql, text, bind) : exact(sql)} like ${bind(pattern)} escape '!'`;
  };
}
