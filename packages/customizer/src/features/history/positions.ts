import { CoppiceError } from '@coppice/core';

/**
 * Entries are in the order of their times only roughly: each agent has its own clock, and a write may wait between
 * reading it and storing its entries. A search by time allows for this much disorder.
 */
export const MAX_DISORDER_MS = 10 * 60_000;

/** One call stops reading after this `cost`, and gives a cursor. */
export const MAX_COST = 5000;

export const isChangeId = (text: string): boolean => /^[\da-f-]{36}$/.test(text);

export const changeNotFound = (): CoppiceError => new CoppiceError('not_found', 'There is no such change.');

/** A cursor is the ids of up to `maxIds` entries, with dots between. */
export function readCursor(cursor: string | undefined, maxIds = 1): number[] {
  const parts = cursor?.split('.') ?? [];
  if (parts.length <= maxIds && parts.every(part => /^\d{1,15}$/.test(part))) return parts.map(Number);
  throw new CoppiceError('invalid_parameter', 'The cursor is not one that this history gave.');
}
