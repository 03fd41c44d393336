import type { Change, RequestedWrite, Row, WriteEffects } from '@coppice/core';

/** A change without the values of its secrets. Long values that it leaves as they are stand abridged. */
export interface ProposedChange extends Change {
  /** The secrets that it changes. */
  readonly secrets?: readonly string[];
  /** The fields whose values are made anew in each run. */
  readonly generated?: readonly string[];
  /** A cascade or a handler made it, so no right is needed for it. */
  readonly isIncidental?: true;
}

/** All that a request asks for of one kind in one collection. */
export interface WriteSummary extends Pick<
  RequestedWrite,
  'collection' | 'kind' | 'action' | 'fields' | 'isIndirect'
> {
  readonly count: number;
  readonly secrets: readonly string[];
}

/** What one run of a request changed. All names are internal. */
export interface RunEffect extends WriteEffects {
  readonly changes: readonly ProposedChange[];
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  readonly endedAt: number;
  /** Its cascades are too many to keep, so they are among `unlisted`. */
  readonly countsCascades?: boolean;
}

export interface HeldRecord extends Pick<ProposedChange, 'collection' | 'isIncidental'> {
  readonly record: Row;
}

/** What an approver is shown, and what the approval is held to. */
export interface Effect extends RunEffect {
  /** The first values of each of the proposal's `writes`, by position. */
  readonly values: readonly (readonly Row[])[];
  /** The records that the request may reach besides those of its changes. A partial proposal has those too. */
  readonly records: readonly HeldRecord[];
  /** For a Global action on no filter: the scope within which it would run, as JSON text. */
  readonly scope?: string;
  /** Some of its writes would be committed by themselves. */
  readonly leavesTransaction?: boolean;
}

/** A proposal may list this many changes, and hold this many records. */
export const MAX_RECORDS = 10_000;
