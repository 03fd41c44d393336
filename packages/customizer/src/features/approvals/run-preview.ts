import { isDeepStrictEqual } from 'node:util';
import {
  type Call,
  CoppiceError,
  inTransaction,
  type Oversight,
  type RequestedWrite,
  type Row,
  type Transaction,
  type UnsafeHandlers,
  type Via,
  type WriteEffects,
} from '@coppice/core';
import type { Runnable } from '../../api/approvals';
import { recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { captureRun } from './capture-run';
import type { HeldRecord, RunEffect } from './effect';
import { matchedRecords } from './matched-records';

/** All that one preview of a request has found out. */
export interface PreviewRun {
  readonly requested: readonly RequestedWrite[];
  /** By their ids: the records that its filters match, and those that its cascades reach. */
  readonly records: ReadonlyMap<string, HeldRecord>;
  /** The values of an action's form, defaults included, but for files. */
  readonly formValues?: Row;
  readonly journal: readonly WriteEffects[];
  readonly effect: RunEffect;
  readonly via?: Via;
  readonly unsafeHandlers: UnsafeHandlers;
  /** How it failed after it had skipped a handler. It then has no changes. */
  readonly failure?: CoppiceError;
}

const isPlainJson = (value: unknown): boolean =>
  isDeepStrictEqual(JSON.parse(JSON.stringify(value ?? null)), value);

/** A skipped handler may remove the cause of a refusal, but not a lack of rights. */
const mayBeMended = (error: unknown): error is CoppiceError =>
  error instanceof CoppiceError &&
  error.status < 500 &&
  error.status !== 403 &&
  error.code !== 'limit_exceeded';

/** Runs a request with its unsafe handlers skipped, and rolls it back. It throws if that shows that the request would fail. */
export async function runPreview(
  stack: Stack,
  outer: Call,
  watch: Oversight,
  { run, retry }: Runnable,
): Promise<PreviewRun> {
  const unsafeHandlers: UnsafeHandlers = { policy: 'skip', count: 0 };
  const requested: RequestedWrite[] = [];
  const records = new Map<string, HeldRecord>();
  let formValues: Row | undefined;
  let transaction: Transaction | undefined;
  let failure: CoppiceError | undefined;

  function note(collection: string, found: readonly Row[], flags?: { isIncidental: true }): void {
    for (const record of found) {
      const id = recordIdOf(stack.catalog, collection, record);
      if (id !== undefined && !records.has(id)) records.set(id, { collection, record, ...flags });
    }
  }

  const oversight: Oversight = {
    ...watch,
    async beforeWrites(call, writes) {
      await watch.beforeWrites(call, writes);
      for (const write of writes) {
        requested.push(write);
        note(write.collection, await matchedRecords(stack, call, write));
        note(write.collection, write.cascades ?? [], { isIncidental: true });
      }
    },
    resolveForm(values) {
      formValues = Object.fromEntries(Object.entries(values).filter(([, value]) => isPlainJson(value)));
      return values;
    },
  };

  const startedAt = Date.now();
  try {
    await inTransaction(
      outer,
      call => {
        transaction = call.transaction;
        return run(call);
      },
      { dryRun: true, retry, unsafeHandlers, oversight },
    );
  } catch (error) {
    if (unsafeHandlers.count === 0 || !mayBeMended(error)) throw error;
    failure = error;
  }
  const journal = (!failure && transaction?.journal) || [];
  const effect = captureRun(stack, journal, startedAt);
  return { requested, records, formValues, journal, effect, via: transaction?.via, unsafeHandlers, failure };
}
