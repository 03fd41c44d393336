import { type CoppiceError, quote, type Spool } from '@coppice/core';
import { encodingExists, getDecoder } from 'iconv-lite';
import { fileError } from './problems';

/** A range of a spool that holds UTF-8. */
export interface SpooledText {
  readonly spool: Spool;
  readonly start: number;
  readonly end: number;
}

/**
 * Encodings by their byte-order mark, in hexadecimal. UTF-32 comes first, since its mark starts like that of
 * UTF-16.
 */
const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const OTHER_FILE_SIGNATURES = {
  '504b0304': 'a workbook (.xlsx, .ods or .numbers) or a zip archive',
  d0cf11e0: 'an Excel workbook (.xls)',
  '255044462d': 'a PDF document',
  '1f8b': 'a gzip archive',
};
const SAMPLE_BYTES = 4096;
const UTF_8 = /^utf-?8$/i;
const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'macintosh', 'cp850', 'shift_jis', 'gbk'];

/** What other encodings look like when read as Windows-1252, and Western text does not. */
const GARBLED = new RegExp(
  [
    '\ufffd',
    // A run of non-ASCII letters, as in another alphabet.
    '[¡-ÿ]{4}',
    // A symbol, or a rare capital, inside a word.
    '[a-z][‚ƒ„†‡ˆ‰‹˜›ŠŒŽŸ¡-¬¯-³µ¶¸¹¼-¿][a-z]',
    // UTF-8.
    '[ÂÃ][¡-¿]|â€',
  ].join('|'),
);

/** No match of `GARBLED` is longer. */
const MAX_MATCH_LENGTH = 4;

function findByPrefix(bytes: Buffer, table: Record<string, string>): string | undefined {
  const start = bytes.toString('hex', 0, 8);
  return Object.entries(table).find(([prefix]) => start.startsWith(prefix))?.[1];
}

/**
 * Detects UTF-16 without a byte-order mark: its delimiters, digits and line ends have a zero byte, always on
 * the same side.
 */
function detectUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];

  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The file's text, in pieces that never end in the middle of a character. */
function* decodePieces(file: Spool, encoding: string): Generator<string> {
  const decoder = getDecoder(encoding as Parameters<typeof getDecoder>[0]);
  let half = '';
  for (const chunk of file.chunks()) {
    const text = half + decoder.write(chunk);
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield text.slice(0, text.length - half.length);
  }
  yield half + (decoder.end() ?? '');
}

/** Where a short pattern first matches, or else the end of the text. */
function search(pieces: Iterable<string>, pattern: RegExp): { index: number; isFound: boolean } {
  let [passed, text] = [0, ''];
  for (const piece of pieces) {
    text += piece;
    // A match that starts later than this may yet be preceded by one that ends in the next piece.
    const settled = Math.max(0, text.length - MAX_MATCH_LENGTH);
    const index = text.search(pattern);
    if (index !== -1 && index < settled) break;
    [passed, text] = [passed + settled, text.slice(settled)];
  }
  const index = text.search(pattern);
  return { index: passed + (index === -1 ? text.length : index), isFound: index !== -1 };
}

function encodingError(pieces: Iterable<string>, index: number, problem: string): CoppiceError {
  let [line, passed, near, last] = [1, 0, '', ''];
  for (const piece of pieces) {
    const at = (offset: number): number => Math.max(0, index + offset - passed);
    const before = piece.slice(0, at(0));
    line += (before.match(/\r\n?|\n/g)?.length ?? 0) - Number(last === '\r' && before[0] === '\n');
    last = before.at(-1) ?? last;
    near += piece.slice(at(-10), at(15));
    passed += piece.length;
  }
  return fileError(
    `${problem}: line ${line} reads ${quote(near)}. Save it as "CSV UTF-8", or give its encoding, as in encoding=windows-1250.`,
    { name: 'encoding', choices: CODE_PAGES },
  );
}

function isUtf8(file: Spool): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const chunk of file.chunks()) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA') return false;
    throw error;
  }
}

/** Returns `encoding`, unless the file is not valid in it. */
function checkEncoding(file: Spool, encoding: string): string {
  const isUnicode = /^utf/i.test(encoding);
  // In a Unicode encoding, the replacement character may be part of the text itself.
  if (isUnicode && (UTF_8.test(encoding) ? isUtf8(file) : file.size % 2 === 0)) return encoding;
  const { index, isFound } = search(decodePieces(file, encoding), /\ufffd/);
  if (!isUnicode && !isFound) return encoding;
  throw encodingError(decodePieces(file, encoding), index, `The file is not valid ${encoding}`);
}

function detectUnmarked(file: Spool, charset?: string): string {
  for (const chunk of file.chunks())
    if (chunk.includes(0)) throw fileError('The file is not text. Save it as "CSV UTF-8".');
  if (isUtf8(file)) return 'utf-8';
  // A UTF or ASCII charset is ignored, because clients claim it whatever they send.
  if (charset && !/^(?:utf|us-ascii)/i.test(charset) && encodingExists(charset))
    return checkEncoding(file, /^(?:iso-8859-1|latin1)$/i.test(charset) ? 'windows-1252' : charset);
  const { index, isFound } = search(decodePieces(file, 'windows-1252'), GARBLED);
  if (!isFound) return 'windows-1252';
  throw encodingError(
    decodePieces(file, 'windows-1252'),
    index,
    'The file is not UTF-8, and does not look like Windows-1252',
  );
}

function toUtf8(file: Spool, encoding: string, spool: Spool): SpooledText {
  if (UTF_8.test(encoding)) return { spool: file, start: 0, end: file.size };
  const start = spool.size;
  for (const piece of decodePieces(file, encoding)) spool.append(Buffer.from(piece));
  return { spool, start, end: spool.size };
}

/** Leaves out byte-order marks, and the Ctrl-Z with which DOS ends a file. */
function withoutMarks({ spool, start: first, end }: SpooledText): SpooledText {
  const marksAt = (at: number): string | undefined =>
    /^\ufeff+/.exec(spool.read(at, Math.min(end, at + SAMPLE_BYTES)).toString())?.[0];
  let start = first;
  for (let marks = marksAt(start); marks; marks = marksAt(start)) start += Buffer.byteLength(marks);
  return { spool, start, end: end > start && spool.read(end - 1, end)[0] === 0x1a ? end - 1 : end };
}

/**
 * Decodes a file by its byte-order mark, or else the `encoding` parameter, or else by detecting the encoding. Text that
 * has to be converted is appended to `spool`.
 */
export function decodeFile(file: Spool, spool: Spool, encoding?: string, charset?: string): SpooledText {
  const sample = file.read(0, SAMPLE_BYTES);
  const kind = findByPrefix(sample, OTHER_FILE_SIGNATURES);
  if (kind) throw fileError(`The file is ${kind}, not CSV. Save it as "CSV UTF-8".`);
  const known = findByPrefix(sample, BYTE_ORDER_MARKS) ?? encoding ?? detectUtf16(sample);
  return withoutMarks(
    toUtf8(file, known ? checkEncoding(file, known) : detectUnmarked(file, charset), spool),
  );
}
