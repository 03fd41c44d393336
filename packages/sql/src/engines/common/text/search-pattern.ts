import { ACCENTS, foldAccents, spellingsOf } from '@coppice/core';
import type { RegExpSyntax } from './translate-regexp';

/**
 * A regular expression that finds a word in any case and with any accents, which needs no extension and no locale. It
 * has only characters up to `last`. Undefined if the word cannot be spelled with those.
 */
export function searchPattern(
  word: string,
  character: RegExpSyntax['character'],
  last = 0x10ffff,
): string | undefined {
  const letters = [...foldAccents(word)].map(letter =>
    spellingsOf(letter)
      .map(spelling => spelling.codePointAt(0) as number)
      .filter(code => code > 0 && code <= last),
  );
  if (letters.some(codes => codes.length === 0)) return undefined;
  const accents = last < ACCENTS[1] ? '' : `[${ACCENTS.map(character).join('-')}]*`;
  return letters.map(codes => `[${codes.map(character).join('')}]`).join(accents);
}
