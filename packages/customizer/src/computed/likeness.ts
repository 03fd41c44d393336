import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Row } from '@coppice/core';
import type { Shape } from './shape';

/** When two values count as one. Those that do have the same 32-bit hash. */
export interface Likeness {
  readonly hash: (value: unknown) => number;
  readonly same: (a: unknown, b: unknown) => boolean;
}

/** Random, so that nobody can store values that are sure to collide. */
const SEED = randomInt(2 ** 31);

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashText(text: string): number {
  let hash = SEED;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function hashPrimitive(value: unknown): number {
  if (typeof value === 'number' && (value | 0) === value) return mix(SEED, value);
  return hashText(typeof value === 'string' ? value : String(value));
}

const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

/** What a database gives is plain data. */
const BY_CONTENT: Likeness = {
  hash(value) {
    if (!isObject(value)) return hashPrimitive(value);
    return hashText(Buffer.isBuffer(value) ? value.toString('latin1') : JSON.stringify(value));
  },
  same: (a, b) => Object.is(a, b) || (isObject(a) && isDeepStrictEqual(a, b)),
};

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** What a handler gives may be anything, and its objects may hide their state. */
const BY_IDENTITY: Likeness = {
  hash(value) {
    if (!isObject(value)) return hashPrimitive(value);
    if (!identities.has(value)) identities.set(value, mix(SEED, (lastIdentity = (lastIdentity + 1) | 0)));
    return identities.get(value) as number;
  },
  same: Object.is,
};

function listOf({ hash, same }: Likeness): Likeness {
  return {
    hash: list => (list as Row[]).reduce((code: number, record) => mix(code, hash(record)), SEED),
    same: (a, b) =>
      (a as Row[]).length === (b as Row[]).length &&
      (a as Row[]).every((record, index) => same(record, (b as Row[])[index])),
  };
}

/** Records, or null for a missing one, are alike when all the parts of a shape are. */
export function likenessOf(
  { collection, parts }: Shape,
  isStored: (collection: string, name: string) => boolean,
): Likeness {
  const fields = parts.map(({ name, nested, isMany }) => {
    if (!nested) return { name, ...(isStored(collection, name) ? BY_CONTENT : BY_IDENTITY) };
    const related = likenessOf(nested, isStored);
    return { name, ...(isMany ? listOf(related) : related) };
  });
  return {
    hash(record) {
      let code = SEED;
      if (record !== null)
        for (const { name, hash } of fields) code = mix(code + 1, hash((record as Row)[name]));
      return code;
    },
    same: (a, b) =>
      a === b ||
      (a !== null &&
        b !== null &&
        fields.every(({ name, same }) => same((a as Row)[name], (b as Row)[name]))),
  };
}
