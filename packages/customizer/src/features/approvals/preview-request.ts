import {
  type Call,
  CoppiceError,
  getCollection,
  inTransaction,
  type Oversight,
  type RequestedWrite,
  type Row,
  type Transaction,
  type UnsafeHandlers,
  type Via,
  type WriteEffects,
} from '@coppice/core';
import type { NewProposal } from '../../api/approvals';
import { configOf } from '../../schema/collection-config';
import { actionOf, recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { StoredRecords } from '../../stack/stored-records';
import { captureRun } from './capture-run';
import { type Effect, MAX_RECORDS, type WriteSummary } from './effect';
import { redactRecord } from './redact';
import { summarizeWrites } from './summarize-writes';

export interface Preview {
  readonly writes: readonly WriteSummary[];
  readonly effect: Effect;
  readonly via?: Via;
  readonly isPartial?: true;
  /** How a partial preview failed. */
  readonly refusal?: CoppiceError;
}

export function tooLargeError(what: string): CoppiceError {
  return new CoppiceError(
    'limit_exceeded',
    `This request needs approval, and a proposal may hold at most ${what}. Make it in parts.`,
  );
}

/**
 * The stored records that a write is for. It gives none once the request has created records there, which would be among
 * them: an import has announced its keys before that.
 */
export async function recordsOf(
  stack: Stack,
  call: Call,
  { collection, filter }: RequestedWrite,
): Promise<Row[]> {
  if (!filter || (call.transaction ?? call.origin)?.progress.createdIn.has(collection)) return [];
  const { columns } = new StoredRecords(configOf(stack.configs, collection).stored);
  const query = { ...(await filter()), page: { limit: MAX_RECORDS + 1 } };
  return getCollection(stack.levels.reads, collection).list(call, query, columns);
}

/** Runs a request with its unsafe handlers skipped, and rolls it back. It throws if that shows that the request would fail. */
export async function previewRequest(
  stack: Stack,
  outer: Call,
  watch: Oversight,
  { run, retry, heldAt }: NewProposal,
): Promise<Preview> {
  const unsafeHandlers: UnsafeHandlers = { policy: 'skip', count: 0 };
  const requested: RequestedWrite[] = [];
  const records = new Map<string | undefined, Effect['records'][number]>();
  let transaction: Transaction | undefined;
  let journal: readonly WriteEffects[] = [];
  let failure: CoppiceError | undefined;

  const oversight: Oversight = {
    ...watch,
    async beforeWrites(call, writes) {
      await watch.beforeWrites(call, writes);
      requested.push(...writes);
      for (const write of writes) {
        const { collection } = write;
        for (const record of await recordsOf(stack, call, write)) {
          const id = recordIdOf(stack.catalog, collection, record);
          if (!records.has(id))
            records.set(id, { collection, record: redactRecord(stack, collection, record) });
        }
      }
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
    journal = transaction?.journal ?? [];
  } catch (error) {
    // The handlers that were skipped may remove the cause of a refusal, but not a lack of rights.
    const mayPass =
      error instanceof CoppiceError &&
      error.status < 500 &&
      error.status !== 403 &&
      error.code !== 'limit_exceeded';
    if (unsafeHandlers.count === 0 || !mayPass) throw error;
    failure = error;
  }

  const isPartial = unsafeHandlers.count > 0;
  const captured = captureRun(stack, journal, startedAt);
  for (const { collection, before, isCascade } of captured.changes) {
    const id = before && recordIdOf(stack.catalog, collection, before);
    if (id) records.set(id, { collection, record: redactRecord(stack, collection, before), isCascade });
  }
  records.delete(undefined);
  if (captured.changes.length > MAX_RECORDS || (isPartial && records.size > MAX_RECORDS))
    throw tooLargeError(`${MAX_RECORDS} records`);

  const made = new Set(captured.changes.map(change => `${actionOf(change)} ${change.collection}`));
  const isMade = ({ collection, kind }: RequestedWrite): boolean =>
    failure !== undefined || made.has(`${kind} ${collection}`);
  const { writes, values } = summarizeWrites(
    stack,
    [...requested, ...heldAt.filter(({ isIndirect }) => isIndirect)],
    isMade,
  );
  const { leavesTransaction } = unsafeHandlers;
  return {
    writes,
    effect: { ...captured, values, records: isPartial ? [...records.values()] : [], leavesTransaction },
    via: transaction?.via,
    ...(isPartial && { isPartial }),
    refusal: failure?.code === 'no_dry_run' ? undefined : failure,
  };
}
