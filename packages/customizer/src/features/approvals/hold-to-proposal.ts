import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  CoppiceError,
  groupBy,
  type RequestedWrite,
  type Row,
  type WriteEffects,
} from '@coppice/core';
import { recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { recordToJson } from '../changes/record-json';
import { captureRun } from './capture-run';
import { isSameRun } from './compare-runs';
import type { Effect } from './effect';
import { effectFromJson, effectToJson } from './format';
import { recordsOf } from './preview-request';
import { redactRecord } from './redact';

export function outdatedError(reason: string, cause?: unknown): CoppiceError {
  const message = `Nothing was changed: ${reason} Reject this proposal, and have the request made again.`;
  return new CoppiceError('proposal_outdated', message, { cause });
}

/** Throws unless a run that began at `startedAt` has made the changes that were shown. */
export function assertSameChanges(
  stack: Stack,
  { caller }: Call,
  shown: Effect,
  journal: readonly WriteEffects[],
  startedAt: number,
): void {
  const run = { ...captureRun(stack, journal, startedAt, shown.countsCascades), values: [], records: [] };
  // The stored effect has been through JSON, so this one takes the same way.
  const actual = effectFromJson(stack.catalog, effectToJson(run, []), []);
  if (!isSameRun(stack, shown, actual, caller.timezone))
    throw outdatedError('the request would no longer make the changes that were shown.');
}

/** Locks the records of a partial proposal, and throws if one of them has changed or is gone. */
export async function lockUnchangedRecords(stack: Stack, call: Call, { records }: Effect): Promise<void> {
  const asStored = (record: Row): unknown => JSON.parse(JSON.stringify(recordToJson(record)));
  for (const [collection, own] of groupBy(records, item => item.collection)) {
    const stored = stack.configs.get(collection)?.stored;
    const shown = own.map(({ record }) => record);
    const current =
      stored && (await new StoredRecords(stored).reload(call, shown, !stored.schema.isReadOnly));
    for (const record of shown) {
      const found = current?.(record);
      // A column that has been added since was not shown.
      const now =
        found && Object.entries(redactRecord(stack, collection, found)).filter(([name]) => name in record);
      if (
        !now ||
        !isDeepStrictEqual(
          asStored(Object.fromEntries(now)),
          asStored(Object.fromEntries(Object.entries(record))),
        )
      )
        throw outdatedError('its records have changed since it was proposed.');
    }
  }
}

/** Makes the check that a partial proposal's filters match no record which was not shown. */
export function createMatchCheck(
  stack: Stack,
  { records }: Effect,
): (call: Call, write: RequestedWrite) => Promise<void> {
  const { catalog } = stack;
  const known = records.filter(({ collection }) => catalog.has(collection));
  const shown = new Set(known.map(({ collection, record }) => recordIdOf(catalog, collection, record)));
  return async (call, write) => {
    const ids = (await recordsOf(stack, call, write)).map(record =>
      recordIdOf(catalog, write.collection, record),
    );
    if (ids.some(id => id !== undefined && !shown.has(id)))
      throw outdatedError('the request would now reach records that were not shown.');
  };
}
