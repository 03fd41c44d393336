import type {
  Call,
  ChangeCount,
  Collection,
  ConditionTree,
  CoppiceError,
  Key,
  Projection,
  Row,
  TransactionOptions,
  WriteKind,
} from '@coppice/core';
import type { ApprovalsApi } from './approvals';
import type { Chart } from './chart';
import type { DecoratedCollections } from './decorated-collection';
import type { AgentDisplay, CollectionDisplay } from './display';
import type { HistoryApi } from './history';
import type { OversightApi } from './oversight';

/** A record before and after a write, with only the fields that the caller may see. */
export interface RecordChange {
  readonly collection: string;
  readonly key: Key;
  readonly action: WriteKind;
  readonly before: Row | null;
  readonly after: Row | null;
  /** The database made it, for the action of a foreign key. The history does not keep this. */
  readonly isCascade?: true;
  /** The secrets that it changed, by name. Only the history and proposals tell this. */
  readonly secrets?: readonly string[];
}

/** What a request changed, as far as its caller may know. */
export interface ChangeReport {
  readonly changes: RecordChange[];
  /** Changes that are too many to list, and cascades to records that the caller may not see. */
  readonly unlisted?: readonly ChangeCount[];
  /** Present if the request fired triggers. It names those of their collections that the caller may see. */
  readonly triggers?: readonly string[];
  /** Why the request cannot be reverted although history is kept, if that is so. */
  readonly irreversible?: string;
}

/** A record that foreign keys may refer to: `fields` of the referring collection, to its `targets`. */
export interface Referent {
  readonly fields: readonly string[];
  readonly target: string;
  readonly targets: readonly string[];
  /** Its stored values of `targets`. */
  readonly key: Key;
}

/**
 * Turns keys that the database compares loosely into what exact conditions need. The conditions ignore scopes, so use
 * them only to query `collections`, which apply those.
 */
export interface KeyApi {
  /** Spells each key as a record in scope stores it in `fields`, if those are unique: `no` becomes `NO`. */
  readonly resolve: (
    call: Call,
    collection: string,
    fields: readonly string[],
    keys: readonly Key[],
  ) => Promise<readonly Key[]>;
  /** A condition on the foreign keys of `collection` alone, for the records that refer to all of `referents`. */
  readonly matchStored: (
    call: Call,
    collection: string,
    referents: readonly Referent[],
  ) => Promise<ConditionTree>;
  /** The same records, for a read. Where it can, this joins the parent instead of sending a statement. */
  readonly matchReferring: (call: Call, collection: string, referent: Referent) => Promise<ConditionTree>;
  /** Whether `field` is a stored one with which an index starts. */
  readonly hasOrderedIndex: (collection: string, field: string) => boolean;
}

/** A record as a write has stored it, with the fields that were asked for. */
export interface StoredReply {
  readonly record: Row;
  readonly version: string;
}

/** The shortcuts for a write of one record, in a collection where no hook, override or scope needs to see it first. */
export interface DirectWrites {
  /**
   * The call for a request's only write. If that is then committed as one statement, `onStored` gets its reply. That
   * happens only if every path of `projection` is a stored column.
   */
  readonly soleCall: (call: Call, projection: Projection, onStored: (reply: StoredReply) => void) => Call;
  /**
   * Extends a sole call so that it writes `patch`, which is empty for a delete, only to a record with this
   * version, and only as one statement. Undefined if anything would act on the patch before that statement.
   */
  readonly ifVersion?: (sole: Call, version: string, patch: Row) => Call | undefined;
}

/**
 * Everything that the callers of one role can do. Its collections validate every name, operator and value,
 * convert values to canonical form, and start a transaction for a write if the call has none.
 */
export interface RoleApi {
  readonly collections: DecoratedCollections;
  readonly keys: KeyApi;
  /** The collections that are missing from those because a customization no longer fits, with the error that says so. */
  readonly unavailable: ReadonlyMap<string, CoppiceError>;
  /** The caller has every right. Only then may a call carry a trace. */
  readonly isAdministrator: boolean;
  /** Some collections are not among `collections`, because the caller's role may not read them. */
  readonly hidesCollections: boolean;
  /** Whether the role has a scope on this collection. */
  readonly hidesRecords: (collection: string) => boolean;
  readonly hidesFields: (collection: string) => boolean;
  /**
   * Present if the role may write a collection that it may not read. Never return data read from it to the
   * caller.
   */
  readonly forWriting?: RoleApi;
  /** Undefined if a record of this collection must be found and locked before it is written. */
  readonly directWrites: (collection: string) => DirectWrites | undefined;
  /** The fields of a collection that the caller may read, and in which an index finds a value. */
  readonly indexedFields: (collection: string) => readonly string[];
  /** Whether a failed write to this collection is rolled back. */
  readonly isTransactional: (collection: string) => boolean;
  /** False if the agent's handlers run outside transactions. A reply is then read after the commit, since it may call some. */
  readonly handlersInTransaction: boolean;
  /** Whether creates or updates wait for a handler that runs outside their transaction: in this collection, or in any. */
  readonly hasOutsideWriters: (collection?: string) => boolean;
  /** Whether the application has declared this collection's handlers safe to run for a preview. */
  readonly isSafeToPreview: (collection: string) => boolean;
  /** Runs `work` in its own transaction, rolls that back, and reports what it changed. */
  readonly dryRun: <T>(
    call: Call,
    work: (call: Call) => Promise<T>,
    options?: Omit<TransactionOptions, 'dryRun'> & { maxListed?: number },
  ) => Promise<ChangeReport & { result: T }>;
  /** Runs `work` in the call's transaction, and reports what it changed, with its id in the history if it has one. */
  readonly trackChanges: <T>(
    call: Call,
    work: (call: Call) => Promise<T>,
    maxListed?: number,
  ) => Promise<ChangeReport & { result: T; changeId?: string }>;
  /** Present only if the role has a cap, or writes that need approval. Every write of such a role must be watched. */
  readonly oversight?: OversightApi;
  /** Present only if proposals are kept. */
  readonly approvals?: ApprovalsApi;
  /** Present only if history is kept. */
  readonly history?: HistoryApi;
  /** Present only if saved views are kept. It enforces no rights: `roles` has every role, to tell who may see a view. */
  readonly savedViews?: { readonly table: Collection; readonly roles: ReadonlyMap<string, RoleApi> };
  /** The names of the agent-level charts. */
  readonly charts: readonly string[];
  readonly renderChart: (call: Call, chart: string) => Promise<Chart>;
  readonly display?: AgentDisplay;
  /** With public names, and only those that the role may see. */
  readonly displayOf: (collection: string) => CollectionDisplay | undefined;
}
