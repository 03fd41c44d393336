import type { Spool } from '@coppice/core';
import { decode, encodingExists } from 'iconv-lite';
import { load } from '../libraries';
import { createWordTest, GARBLED } from './western-words';

export interface Detection {
  /** Absent unless it is sure. */
  readonly encoding?: string;
  /** Encodings to offer, the likeliest first. */
  readonly choices: readonly string[];
  /** The position of a word that does not look Western. */
  readonly doubtAt: number;
  /** That word, as each of the first choices reads it. */
  readonly readings: readonly (readonly [encoding: string, word: string])[];
}

/** The different words that are not ASCII, with the position of each. A word has one character for each byte. */
type Words = Map<string, number>;

const WESTERN = 'windows-1252';
const MULTI_BYTE = ['shift_jis', 'gb18030', 'big5', 'euc-kr', 'euc-jp'];
const SINGLE_BYTE = ['windows-1250', 'windows-1251', 'koi8-u'];
/** For chardet's names: the wider encoding that such files are usually in. */
const SUPERSETS: Readonly<Record<string, string>> = {
  'iso-8859-1': WESTERN,
  'iso-8859-9': 'windows-1254',
  'koi8-r': 'koi8-u',
};

/** Words end at ASCII blanks and punctuation that are no part of a character in any encoding above. */
const WORD_END = /[\x80-\xff][^\0-/:-?]{0,200}/g;
const WORD_START = /(?<=([0-9@-\x7f]{0,50}))/y;
const LAST_WORD = /(?<=([^\0-/:-?]{0,200}))/y;
const MAX_WORDS = 5000;
const MAX_DETECTED_CHOICES = 3;
const MAX_READINGS = 6;

/** When chardet counts as sure: the bytes that it needs, its confidence, and how many times the next encoding's. */
const SURE = {
  multiByte: { bytes: 60, confidence: 70, lead: 1.5 },
  singleByte: { bytes: 100, confidence: 20, lead: 1.5 },
};

/** When its preference for another encoding casts doubt on a file whose words all look Western. */
const DOUBT = { words: 20, confidence: 30, lead: 2, share: 0.3 };

const bytesOf = (word: string): Buffer => Buffer.from(word, 'latin1');
const read = (bytes: Buffer, encoding: string): string =>
  decode(bytes, encoding as Parameters<typeof decode>[1]);

/** What a sticky look-behind finds before a position. */
function textBefore(text: string, position: number, pattern: RegExp): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[1] ?? '';
}

/** The file in pieces that end between words, with one character for each byte. */
function* piecesOf(file: Spool): Generator<string> {
  let rest = '';
  for (const chunk of file.chunks()) {
    const text = rest + chunk.toString('latin1');
    rest = textBefore(text, text.length, LAST_WORD);
    yield text.slice(0, text.length - rest.length);
  }
  yield rest;
}

/** A sample of the words, and where the file is first clearly garbled as Windows-1252. */
function sampleWords(file: Spool): { words: Words; garbledAt?: number } {
  const words: Words = new Map();
  let garbledAt: number | undefined;
  let passed = 0;
  for (const piece of piecesOf(file)) {
    const found = garbledAt === undefined ? read(bytesOf(piece), WESTERN).search(GARBLED) : -1;
    if (found !== -1) garbledAt = passed + found;
    for (const { 0: end, index } of piece.matchAll(WORD_END)) {
      if (words.size === MAX_WORDS) break;
      const start = textBefore(piece, index, WORD_START);
      // A copy, since a slice would keep its whole piece in memory.
      if (!words.has(start + end))
        words.set(bytesOf(start + end).toString('latin1'), passed + index - start.length);
    }
    passed += piece.length;
  }
  return { words, garbledAt };
}

/** The position of the first unusual word, unless they are few enough to be foreign names or typing errors. */
function findUnusual(words: Words, sample: Buffer): number | undefined {
  const isUnusual = createWordTest(read(sample, WESTERN));
  const unusual: number[] = [];
  // Words such as "Müller" read the same in Windows-1250, so they say little for Windows-1252.
  let onlyWestern = 0;
  for (const [word, position] of words) {
    const text = read(bytesOf(word), WESTERN);
    if (isUnusual(text)) unusual.push(position);
    else if (text !== read(bytesOf(word), 'windows-1250')) onlyWestern++;
  }
  return unusual.length * 5 > onlyWestern && unusual.length * 50 > words.size ? unusual[0] : undefined;
}

/** chardet's guesses in which the sample is valid, the best first. */
function rankEncodings(sample: Buffer, isValid: (encoding: string) => boolean): [string, number][] {
  return load
    .chardet()
    .analyse(sample)
    .map(({ name, confidence }): [string, number] => {
      const encoding = name.toLowerCase();
      const isAlike = encoding === 'iso-8859-2' && read(sample, encoding) === read(sample, 'windows-1250');
      return [isAlike ? 'windows-1250' : (SUPERSETS[encoding] ?? encoding), confidence];
    })
    .filter(([encoding]) => !encoding.startsWith('utf') && encodingExists(encoding) && isValid(encoding));
}

/** If chardet much prefers another encoding, the position of the first word that reads differently in it. */
function findOutranked(words: Words, ranked: readonly [string, number][]): number | undefined {
  const [best, confidence] = ranked[0] ?? [WESTERN, 0];
  const western = ranked.find(([encoding]) => encoding === WESTERN)?.[1] ?? 0;
  if (words.size < DOUBT.words || confidence < DOUBT.confidence || confidence < western * DOUBT.lead)
    return undefined;
  const differing = [...words].filter(([word]) => read(bytesOf(word), best) !== read(bytesOf(word), WESTERN));
  return differing.length > words.size * DOUBT.share ? differing[0][1] : undefined;
}

function isSure(sample: Buffer, [best, next]: readonly [string, number][]): boolean {
  const [encoding, confidence] = best ?? [];
  const needed = MULTI_BYTE.includes(encoding)
    ? SURE.multiByte
    : SINGLE_BYTE.includes(encoding) && SURE.singleByte;
  if (!needed || sample.filter(byte => byte > 0x7f).length < needed.bytes) return false;
  // Mac Cyrillic differs from Windows-1251 mainly in its capitals, which are these bytes.
  if (
    encoding === 'windows-1251' &&
    /[\x80-\x83\x86-\x90\x98-\x9f][\xe0-\xff]/.test(sample.toString('latin1'))
  )
    return false;
  return confidence >= needed.confidence && confidence >= (next?.[1] ?? 0) * needed.lead;
}

/**
 * For a file that is not Unicode. It is Windows-1252 if it looks Western. chardet gets each different word
 * that is not ASCII once, since English headers, figures and repeated values would drown out the rest.
 */
export function detectCodePage(file: Spool): Detection {
  const { words, garbledAt } = sampleWords(file);
  const sample = bytesOf(`${[...words.keys()].join(' ')} `);
  const isValid = (encoding: string): boolean => !/[\ufffd\x80-\x9f\p{Co}]/u.test(read(sample, encoding));
  const ranked = rankEncodings(sample, isValid);
  const unusualAt = findUnusual(words, sample);
  const doubtAt = garbledAt ?? unusualAt ?? findOutranked(words, ranked);
  if (doubtAt === undefined)
    return { encoding: WESTERN, choices: [WESTERN, ...SINGLE_BYTE], doubtAt: 0, readings: [] };
  const likely = ranked.slice(0, MAX_DETECTED_CHOICES).map(([encoding]) => encoding);
  const usual = [...MULTI_BYTE, ...SINGLE_BYTE, WESTERN, 'macintosh', 'cp850'].filter(isValid);
  // chardet needs sentences. Without those, words that are mostly plain letters are more likely European than Asian.
  const isLatin = sample.filter(byte => byte > 0x7f).length < sample.filter(byte => byte > 0x40).length / 2;
  const european = isLatin && words.size < DOUBT.words ? ['windows-1250', WESTERN].filter(isValid) : [];
  const choices = [...new Set([...european, ...likely, ...usual])];
  const doubtful = bytesOf([...words].find(([, position]) => position === doubtAt)?.[0] ?? '');
  return {
    encoding: unusualAt !== undefined && isSure(sample, ranked) ? likely[0] : undefined,
    choices: choices.length > 0 ? choices : [WESTERN],
    doubtAt,
    readings:
      doubtful.length > 0
        ? choices.slice(0, MAX_READINGS).map(encoding => [encoding, read(doubtful, encoding)])
        : [],
  };
}
