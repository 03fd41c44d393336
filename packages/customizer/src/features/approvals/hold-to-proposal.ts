import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  CoppiceError,
  groupBy,
  quote,
  type RequestedWrite,
  type Row,
  type WriteEffects,
} from '@coppice/core';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { recordToJson } from '../changes/record-json';
import { captureRun } from './capture-run';
import { findDifference } from './compare-runs';
import type { Effect } from './effect';
import { effectFromJson, effectToJson } from './format';
import { matchedRecords } from './matched-records';
import { redactRecord } from './redact';

export function outdatedError(reason: string, cause?: unknown): CoppiceError {
  const message = `Nothing was changed, and the request must be made again: ${reason}`;
  return new CoppiceError('proposal_outdated', message, { cause });
}

/** Throws unless a run that began at `startedAt` has made the changes that were shown. The error is in the approver's terms. */
export function assertSameChanges(
  { stack, views }: RoleSchema,
  { caller }: Call,
  shown: Effect,
  journal: readonly WriteEffects[],
  startedAt: number,
): void {
  const run = { ...captureRun(stack, journal, startedAt, shown.countsCascades), values: [], records: [] };
  // The stored effect has been through JSON, so this one takes the same way.
  const actual = effectFromJson(stack.catalog, effectToJson(run, []), []);
  const difference = findDifference(stack, shown, actual, caller.timezone);
  if (!difference) return;
  const { collection = '', field = '' } = difference;
  const name = views.get(collection)?.byInner.get(field)?.outer;
  const where = name === undefined ? '' : ` The ${quote(name)} of ${quote(collection)} differs.`;
  throw outdatedError(`it would no longer make the changes that were shown.${where}`);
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

/** Makes the check that a request's filters and cascades reach no record which was not shown, or counted. */
export function createReachCheck(
  stack: Stack,
  { records, changes, unlisted = [] }: Effect,
): (call: Call, write: RequestedWrite) => Promise<void> {
  const { catalog } = stack;
  const known = [...records, ...changes.map(({ collection, before }) => ({ collection, record: before }))];
  const shown = new Set(
    known.map(({ collection, record }) =>
      record && catalog.has(collection) ? recordIdOf(catalog, collection, record) : undefined,
    ),
  ).add(undefined);
  const counted = unlisted.reduce((sum, { count }) => sum + count, 0);
  const unseenCascades = new Set<string | undefined>();

  return async (call, write) => {
    const unseen = (found: readonly Row[] = []): (string | undefined)[] =>
      found.map(record => recordIdOf(catalog, write.collection, record)).filter(id => !shown.has(id));
    for (const id of unseen(write.cascades)) unseenCascades.add(id);
    if (unseenCascades.size > counted || unseen(await matchedRecords(stack, call, write)).length > 0)
      throw outdatedError('it would now reach records that were not shown.');
  };
}
