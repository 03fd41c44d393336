import { foldAccents, foldCase, groupBy } from '@coppice/core';
import type { TextCondition } from '../../contract/dialect';
import { FALSE_CONDITION, or } from '../../sql-text/logic';
import type { TextSyntax } from '../common/text/create-text-operators';
import { searchPattern } from '../common/text/search-pattern';
import { createRegExpTranslator } from '../common/text/translate-regexp';
import { BY_CODE_POINT } from './types/pg-type';

/** No character after this one has a case. */
const LAST_CASED = 0x1e943;

/** For the encodings that hold every character up to some code point: that last character. */
const LAST_CHARACTERS = new Map([
  ['UTF8', '\uffff'],
  ['SQL_ASCII', '\uffff'],
  ['LATIN1', '\xff'],
]);

let capitals: Map<string, string[]> | undefined;

/** The characters beyond ASCII that fold to a letter. */
function capitalsOf(letter: string): string[] {
  if (!capitals) {
    const all = Array.from({ length: LAST_CASED - 0x7f }, (_, index) => String.fromCodePoint(index + 0x80));
    const changing = all.filter(character => character === 'ς' || character.toLowerCase() !== character);
    capitals = groupBy(changing, foldCase);
  }
  return capitals.get(letter) ?? [];
}

const character = (code: number): string =>
  /[\da-z]/i.test(String.fromCodePoint(code))
    ? String.fromCodePoint(code)
    : `\\U${code.toString(16).padStart(8, '0')}`;

const translate = createRegExpTranslator({ character, end: '$', maxRepeats: 255 });

/** For the encodings whose characters are numbered as Unicode's are: the last one. */
const LAST_CODE_POINTS = new Map([
  ['UTF8', 0x10ffff],
  ['LATIN1', 0xff],
]);

/** In another encoding, a search finds a word only as it is typed or with no accents at all. */
export function searchCondition(encoding: string, contains: TextCondition): TextCondition {
  const last = LAST_CODE_POINTS.get(encoding);
  return (sql, word, bind) => {
    if (!last)
      return or([...new Set([word, foldAccents(word as string)])].map(text => contains(sql, text, bind)));
    const pattern = searchPattern(word as string, character, last);
    return pattern === undefined ? FALSE_CONDITION : `${BY_CODE_POINT.wrap(sql)} ~ ${bind(pattern)}`;
  };
}

export function textSyntax(encoding: string): TextSyntax {
  const last = LAST_CHARACTERS.get(encoding);
  const exact = BY_CODE_POINT.wrap;
  return {
    exact,
    // Beyond ASCII, `lower` depends on the locale, so the few letters that matter are replaced one by one.
    folded(sql, pattern, bind) {
      if (!last) return exact(`lower(${sql}::text)`);
      let folded = `lower(${exact(sql)})`;
      for (const letter of new Set(pattern)) {
        for (const capital of capitalsOf(letter).filter(character => character <= last))
          folded = `replace(${folded}, ${bind(capital)}, ${bind(letter)})`;
      }
      return folded;
    },
    matches: (sql, pattern, bind) => `${sql} ~ ${bind(translate(pattern))}`,
    canHold: text => !text.includes('\0'),
  };
}
