import { type CoppiceError, quote, type Spool } from '@coppice/core';
import { encodingExists, getDecoder } from 'iconv-lite';
import { detectCodePage, type Detection } from '../encodings/detect-code-page';
import { fileError } from '../file-error';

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
const SAMPLE_BYTES = 4096;
const UTF_8 = /^utf-?8$/i;

function findByteOrderMark(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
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

/** Where the text first has a character that could not be decoded, or else its end. */
function findInvalid(pieces: Iterable<string>): { index: number; isFound: boolean } {
  let passed = 0;
  for (const piece of pieces) {
    const index = piece.indexOf('\ufffd');
    if (index !== -1) return { index: passed + index, isFound: true };
    passed += piece.length;
  }
  return { index: passed, isFound: false };
}

function encodingError(
  pieces: Iterable<string>,
  index: number,
  problem: string,
  { choices, readings }: Detection,
): CoppiceError {
  let [line, passed, near, last] = [1, 0, '', ''];
  for (const piece of pieces) {
    const at = (offset: number): number => Math.max(0, index + offset - passed);
    const before = piece.slice(0, at(0));
    line += (before.match(/\r\n?|\n/g)?.length ?? 0) - Number(last === '\r' && before[0] === '\n');
    last = before.at(-1) ?? last;
    near += piece.slice(at(-10), at(15));
    passed += piece.length;
  }
  // The likeliest choice may be wrong, and would then store garbled text. So people choose by what each one reads.
  const examples = readings.map(([encoding, word]) => `${quote(word)} in ${encoding}`).join(', ');
  return fileError(
    `${problem} line ${line} reads ${quote(near)}. Save it as "CSV UTF-8", or give its encoding${examples ? `. One word is ${examples}` : `, such as ${choices[0]}`}.`,
    { name: 'encoding', choices },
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
  const { index, isFound } = findInvalid(decodePieces(file, encoding));
  if (!isUnicode && !isFound) return encoding;
  throw encodingError(
    decodePieces(file, encoding),
    index,
    `The file is not valid ${encoding}:`,
    detectCodePage(file),
  );
}

function detectUnmarked(file: Spool, charset?: string): string {
  for (const chunk of file.chunks())
    if (chunk.includes(0)) throw fileError('The file is not text. Save it as "CSV UTF-8".');
  if (isUtf8(file)) return 'utf-8';
  // A UTF or ASCII charset is ignored, because clients claim it whatever they send.
  if (charset && !/^(?:utf|us-ascii)/i.test(charset) && encodingExists(charset))
    return checkEncoding(file, /^(?:iso-8859-1|latin1)$/i.test(charset) ? 'windows-1252' : charset);
  const detection = detectCodePage(file);
  const { encoding, doubtAt } = detection;
  if (encoding) return checkEncoding(file, encoding);
  throw encodingError(
    decodePieces(file, 'windows-1252'),
    doubtAt,
    'The file is not UTF-8, and its encoding is uncertain. As Windows-1252,',
    detection,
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
  const known = findByteOrderMark(sample) ?? encoding ?? detectUtf16(sample);
  return withoutMarks(
    toUtf8(file, known ? checkEncoding(file, known) : detectUnmarked(file, charset), spool),
  );
}
