import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CoppiceError } from '../errors/coppice-error';

/** How much of a large job is in memory at once. Tests lower these, so that little data takes the same paths. */
export const SPOOL_SIZES = {
  /** What a spool holds before it writes to its file. */
  bufferBytes: 1024 * 1024,
  /** What is read at once from a range of bytes. */
  chunkBytes: 64 * 1024,
  /** The items of a list that are stored, and read back, together. */
  blockBytes: 16 * 1024,
  /** The items that are sorted in memory. */
  runBytes: 2 * 1024 * 1024,
  /** The keys that an export takes at once from its snapshot. */
  pageKeys: 10_000,
};

/** A spool has no file that it can write, and holds as much in memory as it may. */
export class SpoolFullError extends CoppiceError {}

/** The file loses its name at once, so nothing else can open it, and it is gone even if the process is killed. */
function openPrivateFile(): number {
  const path = join(tmpdir(), `coppice-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  try {
    unlinkSync(path);
    return file;
  } catch (error) {
    closeSync(file);
    throw error;
  }
}

/**
 * Bytes that are appended and read back: in memory while they are few, and then in a temporary file. If that cannot be
 * written they stay in memory, up to `maxHeld`. It is synchronous, so that a driver can fill it as rows arrive.
 */
export class Spool {
  private file?: number;
  /** The file has the first bytes, and the buffer the rest. */
  private inFile = 0;
  private inBuffer = 0;
  private buffer = Buffer.alloc(0);
  private writeFailure?: unknown;
  private isClosed = false;

  constructor(private readonly maxHeld = Infinity) {}

  get size(): number {
    return this.inFile + this.inBuffer;
  }

  append(bytes: Buffer): void {
    this.assertOpen();
    const held = this.inBuffer + bytes.length;
    if (held > SPOOL_SIZES.bufferBytes && this.flushWith(bytes)) return;
    if (this.writeFailure && held > this.maxHeld) {
      throw new SpoolFullError(
        'limit_exceeded',
        'This takes more memory than limits.readSize, and no temporary file can be written.',
        { cause: this.writeFailure },
      );
    }
    // One buffer that doubles: a list of chunks would let bytes that come one by one take far more than their size.
    if (held > this.buffer.length)
      this.buffer = Buffer.concat([this.buffer], Math.max(held, this.inBuffer * 2));
    this.inBuffer += bytes.copy(this.buffer, this.inBuffer);
  }

  /** A copy of the bytes from `start` up to `end`, or up to the last one. */
  read(start: number, end: number): Buffer {
    this.assertOpen();
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, this.size) - start));
    const fromFile = Math.min(bytes.length, this.inFile - start);
    let done = 0;
    while (done < fromFile) {
      const count = readSync(this.file as number, bytes, done, fromFile - done, start + done);
      if (count === 0) throw new Error('A temporary file was cut short.');
      done += count;
    }
    if (done < bytes.length) this.buffer.copy(bytes, done, start + done - this.inFile);
    return bytes;
  }

  *chunks(start = 0, end = this.size): Generator<Buffer> {
    const { chunkBytes } = SPOOL_SIZES;
    for (let at = start; at < end; at += chunkBytes) yield this.read(at, Math.min(at + chunkBytes, end));
  }

  close(): void {
    const { file } = this;
    this.isClosed = true;
    this.file = undefined;
    this.buffer = Buffer.alloc(0);
    if (file !== undefined) closeSync(file);
  }

  /** The number of a closed file may by now be another's. */
  private assertOpen(): void {
    if (this.isClosed) throw new Error('The spool is closed.');
  }

  /** Writes the buffer to the file, and `bytes` after it. False if that cannot be done. */
  private flushWith(bytes: Buffer): boolean {
    if (this.writeFailure) return false;
    let end = this.inFile;
    try {
      this.file ??= openPrivateFile();
      for (const part of [this.buffer.subarray(0, this.inBuffer), bytes]) {
        for (let done = 0; done < part.length;)
          done += writeSync(this.file, part, done, part.length - done, end + done);
        end += part.length;
      }
    } catch (error) {
      this.writeFailure = error;
      return false;
    }
    this.inFile = end;
    this.inBuffer = 0;
    return true;
  }
}
