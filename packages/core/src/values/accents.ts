import { groupBy } from '../group-by';
import { foldCase } from './text';

/** The combining accents of Latin, Greek and Cyrillic. The marks of other scripts make other letters, and stay. */
export const ACCENTS = [0x300, 0x36f] as const;

/** Where those scripts have letters with accents, and capitals that fold to their letters. */
const BLOCKS = [
  [0x41, 0x52f],
  [0x1e00, 0x1fff],
  [0x2126, 0x212b],
];
/** Unicode does not take a stroke, or a missing dot, for an accent. People who search do. */
const STROKED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ŧ: 't', ı: 'i' };
const ACCENT = /[\u0300-\u036f]/g;
const IN_BLOCKS = /[\u00c0-\u052f\u1e00-\u1fff]/g;

const PIECE_LENGTH = 10_000;

const bases = new Map<string, string>();

function baseOf(letter: string): string {
  let base = bases.get(letter);
  if (base === undefined) {
    const bare = letter.normalize('NFD').replace(ACCENT, '');
    bases.set(letter, (base = STROKED[bare] ?? bare));
  }
  return base;
}

/** What a search compares: the text in lower case and without accents, whether those are composed or combining. */
export function foldAccents(text: string): string {
  const lower = foldCase(text);
  let folded = '';
  // `replace` holds all of its matches at once, which for a long text would take many times its size.
  for (let start = 0; start < lower.length; start += PIECE_LENGTH)
    folded += lower.slice(start, start + PIECE_LENGTH).replace(IN_BLOCKS, baseOf);
  return folded;
}

let spellings: Map<string, string[]> | undefined;

/** The characters that `foldAccents` turns into this one, itself included. */
export function spellingsOf(folded: string): string[] {
  spellings ??= groupBy(
    BLOCKS.flatMap(([from, to]) =>
      Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index)),
    ),
    foldAccents,
  );
  const capital = [folded.toUpperCase()].filter(
    other => foldAccents(other) === folded && [...other].length === 1,
  );
  return [...new Set([folded, ...capital, ...(spellings.get(folded) ?? [])])];
}
