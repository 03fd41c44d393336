import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import { CoppiceError, type Spool } from '@coppice/core';
import type { Entry, RandomAccessReader } from 'yauzl';
import { limitError } from '../../../http/reply-error';
import { fileError } from '../../file-error';
import { load } from '../../libraries';

/** The parts of a zip archive. Their paths have no leading slash, and any letter case. */
export interface Archive {
  has(path: string): boolean;
  /** Inflates a part as it is read. */
  read(path: string, maxBytes?: number): AsyncGenerator<Buffer>;
}

const MAX_ENTRIES = 20_000;

export function damagedError(cause: string): CoppiceError {
  return fileError(
    `The workbook is damaged or incomplete: ${cause}. Open it in a spreadsheet, and save it again.`,
  );
}

function explain(error: unknown): never {
  throw error instanceof CoppiceError ? error : damagedError('it is not a whole zip archive');
}

function createReader(file: Spool): RandomAccessReader {
  return new (class extends load.yauzl().RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      return Readable.from(file.chunks(start, end), { objectMode: false });
    }
  })();
}

/** `maxUnpacked` bounds all that is read from it. Bytes are counted as they are inflated, since a stated size may lie. */
export async function openArchive(file: Spool, maxUnpacked: number): Promise<Archive> {
  const zip = await load
    .yauzl()
    .fromRandomAccessReaderPromise(createReader(file), file.size, {
      autoClose: false,
      validateEntrySizes: false,
    })
    .catch(explain);
  if (zip.entryCount > MAX_ENTRIES)
    throw fileError(`The file is a zip archive of more than ${MAX_ENTRIES} parts.`);
  const entries = new Map<string, Entry>();
  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    explain(error);
  }
  let unpacked = 0;

  async function* read(path: string, maxBytes = Infinity): AsyncGenerator<Buffer> {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw damagedError('one of its parts is missing');
    if (entry.isEncrypted()) throw fileError('The file is encrypted. Save it without a password.');
    let [size, checksum] = [0, 0];
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        if ((unpacked += chunk.length) > maxUnpacked)
          throw limitError(
            'importSize',
            `The workbook unpacks to more than ${maxUnpacked} bytes. Import it in parts`,
          );
        if ((size += chunk.length) > maxBytes)
          throw fileError('The workbook has too many styles, names or sheets. Copy the rows to a new one.');
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      explain(error);
    }
    if (checksum !== entry.crc32) throw damagedError('a checksum is wrong');
  }

  return { has: path => entries.has(path.toLowerCase()), read };
}
