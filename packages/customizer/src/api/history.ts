import type { Approval, Call, Key, Person, Via } from '@coppice/core';
import type { RecordChange } from './role-api';

/** Who made a request, when, and by what means. */
export interface RequestOrigin {
  /** Shared by all that one request changed. */
  readonly changeId: string;
  readonly at: string;
  readonly caller: Person;
  /** Left out for a plain write, and for an action or an import that the reader may not know of. */
  readonly via?: Via;
  /** Present if the request needed approval. `caller` is then who proposed it. */
  readonly approval?: Approval;
}

export interface HistoryEntry extends RecordChange, RequestOrigin {}

/** A request, as far as the reader may see its entries. */
export interface RequestSummary extends RequestOrigin {
  /** The number of records. */
  readonly count: number;
  /** The request is too large to sum up, so `count` and `collections` are of its start. */
  readonly isLowerBound?: true;
  readonly collections: readonly string[];
  /** Its first few records. */
  readonly sample: readonly Pick<RecordChange, 'collection' | 'key' | 'action'>[];
  /** Why it cannot be reverted, if its cascades were not recorded. */
  readonly irreversible?: string;
}

/** A request matches if one of its entries passes all of these. */
export interface RequestFilter {
  /** A caller's id or email. For one with neither it is the name, or else the role. */
  readonly person?: string;
  readonly collection?: string;
  /** An action's name, `import`, `revert`, `create`, `update` or `delete`. */
  readonly action?: string;
  /** Inclusive. */
  readonly since?: Date;
  /** Exclusive. */
  readonly until?: Date;
}

export interface PageRequest {
  readonly limit: number;
  readonly cursor?: string;
}

export interface HistoryPage<Entry = HistoryEntry> {
  /** There may be fewer than were asked for, or none, even though more follow. */
  readonly entries: Entry[];
  readonly nextCursor?: string;
}

export interface Reverted {
  /** The id of the revert itself. */
  readonly changeId: string;
  /** The number of records. */
  readonly affected: number;
}

/** How much pruning has removed, or would remove. */
export interface Pruned {
  readonly requests: number;
  readonly entries: number;
}

export interface HistoryApi {
  /** A record's entries, newest first. */
  readonly of: (call: Call, collection: string, key: Key, page: PageRequest) => Promise<HistoryPage>;
  /** Newest first. */
  readonly requests: (
    call: Call,
    filter: RequestFilter,
    page: PageRequest,
  ) => Promise<HistoryPage<RequestSummary>>;
  /** A request's entries, oldest first. */
  readonly ofRequest: (call: Call, changeId: string, page: PageRequest) => Promise<HistoryPage>;
  /** Undoes all that one request changed, as a new change. */
  readonly revert: (call: Call, changeId: string) => Promise<Reverted>;
  /** Undoes several requests, newest first, as one new change. A refusal has the `index` of the one at fault. */
  readonly revertAll: (call: Call, changeIds: readonly string[]) => Promise<Reverted>;
  /**
   * Removes one batch of the requests that ended before a time. In a dry run it only counts them. It is present only for
   * a role with every right, and if the application allows pruning.
   */
  readonly prune?: (call: Call, before: Date, cursor?: string) => Promise<Pruned & { nextCursor?: string }>;
}
