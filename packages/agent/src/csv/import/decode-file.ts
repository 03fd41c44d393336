import { isUtf8 } from 'node:buffer';
import { type CoppiceError, quote } from '@coppice/core';
import { decode, encodingExists } from 'iconv-lite';
import { fileError } from './problems';

/** By their first bytes, in hexadecimal. UTF-32 comes first, since its mark starts like that of UTF-16. */
const MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const OTHER_FILES = {
  '504b0304': 'a workbook (.xlsx, .ods or .numbers) or a zip archive',
  d0cf11e0: 'an Excel workbook (.xls)',
  '255044462d': 'a PDF document',
  '1f8b': 'a gzip archive',
};
const SAMPLE_BYTES = 4096;
const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'macintosh', 'cp850', 'shift_jis', 'gbk'];

/** What other encodings look like when read as Windows-1252, and Western text does not. */
const GARBLED = new RegExp(
  [
    '\ufffd',
    // Another alphabet.
    '[¡-ÿ]{4}',
    // A sign, or a rare capital, within a word.
    '[a-z][‚ƒ„†‡ˆ‰‹˜›ŠŒŽŸ¡-¬¯-³µ¶¸¹¼-¿][a-z]',
    // UTF-8.
    '[ÂÃ][¡-¿]|â€',
  ].join('|'),
);

function byStart(bytes: Buffer, table: Record<string, string>): string | undefined {
  const start = bytes.toString('hex', 0, 8);
  return Object.entries(table).find(([prefix]) => start.startsWith(prefix))?.[1];
}

/** Delimiters, digits and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function wrongEncoding(text: string, index: number, problem: string): CoppiceError {
  const line = text.slice(0, index).split(/\r\n?|\n/).length;
  const near = quote(text.slice(Math.max(0, index - 10), index + 15));
  return fileError(
    `${problem}: line ${line} reads ${near}. Save it as "CSV UTF-8", or give its encoding, as in encoding=windows-1250.`,
    { name: 'encoding', choices: CODE_PAGES },
  );
}

function decodeAs(bytes: Buffer, encoding: string): string {
  const text = decode(bytes, encoding);
  const broken = text.indexOf('\ufffd');
  // In a Unicode encoding, the replacement character may be just what was written.
  const isSound = /^utf-?8$/i.test(encoding)
    ? isUtf8(bytes)
    : /^utf/i.test(encoding)
      ? bytes.length % 2 === 0
      : broken === -1;
  if (isSound) return text;
  throw wrongEncoding(text, broken === -1 ? text.length : broken, `The file is not valid ${encoding}`);
}

function decodeUnmarked(bytes: Buffer, charset?: string): string {
  if (bytes.includes(0)) throw fileError('The file is not text. Save it as "CSV UTF-8".');
  if (isUtf8(bytes)) return bytes.toString();
  // Clients claim UTF-8 whatever they send.
  if (charset && !/^(?:utf|us-ascii)/i.test(charset) && encodingExists(charset))
    return decodeAs(bytes, /^(?:iso-8859-1|latin1)$/i.test(charset) ? 'windows-1252' : charset);
  const text = decode(bytes, 'windows-1252');
  const garbled = text.search(GARBLED);
  if (garbled === -1) return text;
  throw wrongEncoding(text, garbled, 'The file is not UTF-8, and does not look like Windows-1252');
}

/** The text of a file. Its own mark comes first, then the `encoding` asked for, then what its bytes show. */
export function decodeFile(bytes: Buffer, encoding?: string, charset?: string): string {
  const kind = byStart(bytes, OTHER_FILES);
  if (kind) throw fileError(`The file is ${kind}, not CSV. Save it as "CSV UTF-8".`);
  const known = byStart(bytes, MARKS) ?? encoding ?? unmarkedUtf16(bytes);
  const text = (known ? decodeAs(bytes, known) : decodeUnmarked(bytes, charset)).replace(/^\ufeff+/, '');
  // DOS ends a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
