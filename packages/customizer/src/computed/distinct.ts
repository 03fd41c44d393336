import type { Row } from '@coppice/core';
import type { Likeness } from './likeness';

export interface Distinct {
  /** The first record of each kind, in the order seen. */
  readonly firsts: Row[];
  /** For each record, where the first of its kind stands in `firsts`. Left out if that is its own place. */
  readonly indexes?: Int32Array;
}

/** An open-addressed table of positions. It is several times faster here than a Map, which must hash fresh strings natively. */
export function distinct(records: readonly Row[], { hash, same }: Likeness): Distinct {
  const bits = 33 - Math.clz32(records.length);
  const slots = new Int32Array(2 ** bits).fill(-1);
  const hashes = new Int32Array(records.length);
  const indexes = new Int32Array(records.length);
  const firsts: Row[] = [];

  records.forEach((record, position) => {
    const code = hash(record);
    let slot = code >>> (32 - bits);
    while (slots[slot] !== -1 && !(hashes[slots[slot]] === code && same(firsts[slots[slot]], record))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] === -1) {
      slots[slot] = firsts.push(record) - 1;
      hashes[slots[slot]] = code;
    }
    indexes[position] = slots[slot];
  });
  return { firsts, indexes };
}
