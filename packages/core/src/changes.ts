import type { Row } from './values/records';

export type WriteKind = 'create' | 'update' | 'delete';

/** A record's stored columns on either side of a write: null before a create, and after a delete. */
export interface Change {
  readonly collection: string;
  readonly before: Row | null;
  readonly after: Row | null;
  /** The database made this change, for the action of a foreign key: cascade, set null or set default. */
  readonly isCascade?: true;
  /** The new record or the patch that the source was given. Any other value is its own doing. */
  readonly given?: Row;
}

/** Changes that are counted but not listed. */
export interface ChangeCount {
  /** Absent for a table that is not a collection, or that the caller may not know of. */
  readonly collection?: string;
  readonly action: WriteKind;
  readonly count: number;
  /** There may be more than `count`, which may be 0. */
  readonly isLowerBound?: true;
  readonly isCascade?: true;
}

/**
 * Why some of what a write changed cannot be recorded: there is more of it than `limits.loggedRows`; it is in rows
 * or columns that Coppice cannot read, behind a view, or in a table that is not a collection; or a trigger deleted it.
 */
export type Gap = 'tooMany' | 'unreadable' | 'trigger';

/** What one write did, in its own collection and in others. */
export interface WriteEffects {
  readonly changes: readonly Change[];
  readonly unlisted?: readonly ChangeCount[];
  /** Set if `changes` is not enough to undo the write. */
  readonly gap?: Gap;
  /** The collections in which the write fired triggers. What those did to other records is not known. */
  readonly triggers?: readonly string[];
  /** An overseen caller asked for the write, as opposed to a handler. */
  readonly isRequested?: boolean;
}

/** What is behind a change, if that is not a plain create, update or delete. */
export type Via =
  | { readonly type: 'action'; readonly collection: string; readonly name: string }
  | { readonly type: 'import'; readonly collection: string }
  | { readonly type: 'revert'; readonly changeIds: readonly string[] };
