import { deserialize, serialize } from 'node:v8';
import { type Spool, SPOOL_SIZES } from './spool';

const VALUE_BYTES = 16;
const OPENING_BRACKET = 0x5b;

/** About what plain data takes in memory. */
export function sizeInMemory(value: unknown): number {
  if (typeof value === 'string' || Buffer.isBuffer(value)) return VALUE_BYTES + value.length;
  if (typeof value !== 'object' || value === null) return VALUE_BYTES;
  let size = VALUE_BYTES;
  if (Array.isArray(value)) for (const part of value) size += sizeInMemory(part);
  else for (const name in value) size += sizeInMemory((value as Record<string, unknown>)[name]);
  return size;
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  if (Array.isArray(value)) return value.every(survivesJson);
  if ('toJSON' in value) return false;
  for (const name in value) if (!survivesJson((value as Record<string, unknown>)[name])) return false;
  return true;
}

/** JSON where it is exact, since V8's own format costs far more in garbage collection. That never starts with a bracket. */
const encode = (items: unknown[]): Buffer =>
  survivesJson(items) ? Buffer.from(JSON.stringify(items)) : serialize(items);
const decode = (block: Buffer): unknown =>
  block[0] === OPENING_BRACKET ? JSON.parse(block.toString()) : deserialize(block);

/** A list of plain data that is kept in a spool, a block at a time. Several lists may share one spool. */
export class SpooledList<T> implements Iterable<T> {
  length = 0;
  /** The start and the end of each block. */
  private readonly bounds: number[] = [];
  private tail: T[] = [];
  private tailBytes = 0;

  constructor(private readonly spool: Spool) {}

  push(item: T): void {
    this.length++;
    this.tail.push(item);
    this.tailBytes += sizeInMemory(item);
    if (this.tailBytes < SPOOL_SIZES.blockBytes) return;
    const start = this.spool.size;
    this.spool.append(encode(this.tail));
    this.bounds.push(start, this.spool.size);
    this.tail = [];
    this.tailBytes = 0;
  }

  *[Symbol.iterator](): Generator<T> {
    for (let at = 0; at < this.bounds.length; at += 2)
      yield* decode(this.spool.read(this.bounds[at], this.bounds[at + 1])) as T[];
    yield* this.tail;
  }
}
