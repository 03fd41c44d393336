import type { Spool } from '@coppice/core';
import { fileError } from '../../file-error';
import { unescapeText } from '../escapes';
import { damagedError } from './open-archive';
import { readXml } from './parse-xml';
import type { WorkbookMeter } from './workbook-meter';

const MAX_TEXT_LENGTH = 4_000_000;

/** Adds a `<t>` element to the text of its cell, unless it is a phonetic guide. Rich text has one for each run. */
export function appendRun(before: string, run: string, path: readonly string[]): string {
  if (before.length > MAX_TEXT_LENGTH) throw fileError('A cell of the file is too long to read.');
  return path.at(-1) === 'rPh' ? before : before + unescapeText(run);
}

/** Keeps the texts to which cells refer by number in `spool`, and resolves to a function that gets one. */
export async function readSharedStrings(
  part: AsyncIterable<Buffer> | undefined,
  spool: Spool,
  meter: WorkbookMeter,
): Promise<(index: number) => string> {
  const starts = [0];
  let text = '';
  if (part) {
    await readXml(part, {
      close(name, content, path) {
        if (name === 't') text = appendRun(text, content, path);
        if (name !== 'si') return;
        meter.addSharedString();
        // UTF-8 would replace half a surrogate pair, which must be refused instead.
        spool.append(Buffer.from(text, 'utf16le'));
        starts.push(spool.size);
        text = '';
      },
    });
  }
  return index => {
    if (starts[index] === undefined || starts[index + 1] === undefined)
      throw damagedError('a cell refers to a text that it does not have');
    return spool.read(starts[index], starts[index + 1]).toString('utf16le');
  };
}
