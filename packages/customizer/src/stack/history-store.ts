import type { Call, Change, Gap, Key, WriteEffects, WriteKind } from '@coppice/core';
import type { Pruned, RequestOrigin } from '../api/history';

export interface StoredChange extends Change, RequestOrigin {
  /** Orders the entries. */
  readonly id: number;
}

/** An entry without its records. */
export type EntryHead = Pick<StoredChange, 'id' | 'changeId' | 'at'>;

/** Conditions that the database tests. Only ids and `changeId` are indexed, so a read must be bounded by those. */
export interface EntryFilter {
  readonly ids?: readonly number[];
  /** Exclusive bounds of the id. */
  readonly above?: number;
  readonly below?: number;
  readonly changeId?: string;
  readonly exceptChangeIds?: readonly string[];
  readonly collections?: readonly string[];
  readonly action?: WriteKind;
  readonly since?: Date;
  readonly until?: Date;
  /** Texts that each occur in the caller or in `via`. It lets through more than it should, so test the entries again. */
  readonly mentions?: readonly string[];
}

export type EntryOrder = 'oldestFirst' | 'newestFirst';

export interface EntryBatch {
  readonly changes: StoredChange[];
  readonly gap?: Gap;
  /** The id from which to read on, unless these were the last. */
  readonly resumeAt?: number;
  /** The work that it took, in entries of an ordinary size. */
  readonly cost: number;
  readonly bytes: number;
}

/** Where the change log writes the history, and where it is read. features/history implements it. */
export interface HistoryStore {
  /** In the call's transaction, so that the history and the data are stored together or not at all. */
  append(call: Call, effects: WriteEffects): Promise<void>;
  /** A record's entries, newest first. With `before`, only those older than the entry with that id. */
  ofRecord(call: Call, collection: string, key: Key, limit: number, before?: number): Promise<StoredChange[]>;
  /** The entries of one change, oldest first. */
  ofChange(call: Call, changeId: string, limit?: number): Promise<Pick<EntryBatch, 'changes' | 'gap'>>;
  heads(call: Call, filter: EntryFilter, order: EntryOrder, limit: number): Promise<EntryHead[]>;
  /** Reads up to `limit` entries, and fewer if they are large. They are not charged to the call's budget. */
  batch(call: Call, filter: EntryFilter, order: EntryOrder, limit: number): Promise<EntryBatch>;
  /**
   * Removes those of the changes whose entries are all older than `before`, and all have ids over `above`. In a dry run
   * it only counts them. Present only if the application allows pruning.
   */
  remove?(call: Call, changeIds: readonly string[], before: Date, above: number): Promise<Pruned>;
}
