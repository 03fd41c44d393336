import type { Attempt } from './attempt';
import type { ByteBudget } from './byte-budget';
import type { Cancellation } from './cancellation';
import type { Via, WriteEffects } from './changes';
import type { Collection } from './collection';
import type { Oversight } from './oversight';
import type { Trace } from './query/plan';
import type { ConditionTree, Filter } from './query/query';
import type { Row } from './values/records';
import type { VersionCondition } from './values/version';

/** Who is asking. Handlers see it as `context.caller`. */
export interface Caller {
  readonly id?: string | number;
  readonly email?: string;
  readonly firstName?: string;
  readonly lastName?: string;
  readonly team?: string;
  readonly role?: string;
  readonly tags: Readonly<Record<string, string>>;
  /** An IANA name. Relative dates and date groups follow it. */
  readonly timezone: string;
}

/**
 * One source's part in a transaction: its own database transaction. Once that has ended, it refuses
 * statements.
 */
export interface Participant {
  /** Rejects unless the changes were really stored. Releases the connection either way. */
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Rejects if a constraint that is deferred to the commit would fail, as far as the source can tell without one. */
  checkDeferred(): Promise<void>;
  /** `name` is always a plain identifier. */
  savepoint(name: string): Promise<void>;
  releaseSavepoint(name: string): Promise<void>;
  /** Undoes everything since the savepoint, and removes it. */
  rollbackToSavepoint(name: string): Promise<void>;
}

/**
 * What to do with the hooks, overrides, write handlers and actions that the application has not declared safe to
 * preview. They may have outside effects, such as sending mail.
 */
export interface UnsafeHandlers {
  /**
   * `skip` is for a preview. `run` is for a dry run, which skips only those that stay outside transactions. With
   * `runOnce`, a write is not tried again after one of them has run.
   */
  readonly policy: 'skip' | 'run' | 'runOnce';
  /** How many times one was reached, or with `run`, skipped. */
  count: number;
  /** Set by a dry run that has reached a handler or a source whose writes are committed by themselves. */
  leavesTransaction?: true;
}

/** What a transaction has done so far. It decides whether a handler can still run outside it. */
export interface Progress {
  /** It holds writes that a rollback would undo. */
  hasWritten: boolean;
  /** It holds locks on which a role's rights depend. */
  needsLocks: boolean;
  /** A handler of a write has run inside it. */
  hasRunHandlers: boolean;
  /** How many of those should have run outside. */
  keptHandlers: number;
  /** It has done something that a rollback does not undo, so it must not be run again. */
  isIrreversible: boolean;
  /** The collections that have new records, whose keys would differ in another run. */
  readonly createdIn: Set<string>;
}

/** One unit of work, across all sources. A source asks for its participant before each statement. */
export interface Transaction {
  /** The same in every savepoint. */
  readonly id: string;
  /** What the history says is behind the writes from now on. It is shared as `id` is. */
  via?: Via;
  /** It will be rolled back, whatever happens. */
  readonly isDryRun: boolean;
  /**
   * The effects of each write so far, in order. Undefined unless they are wanted, as in a dry run. A savepoint's
   * entries are added when it is released.
   */
  readonly journal?: WriteEffects[];
  /** Starts the journal if there is none, and returns it. */
  startJournal(): WriteEffects[];
  /** It is shared as `id` is. */
  readonly oversight?: Oversight;
  /** Throws if the oversight does not let the request have `pending` on top of its effects so far. */
  checkEffects(pending?: WriteEffects): void;
  /** Shared by every savepoint. Undefined if handlers run without restriction. */
  readonly unsafeHandlers?: UnsafeHandlers;
  /** Shared by every savepoint. */
  readonly progress: Progress;
  /** It has begun on some source, and may hold locks there. */
  readonly hasBegun: boolean;
  /** This run repeats one that a handler ran outside of, so what it reads may show that handler's writes. */
  readonly isReplay: boolean;
  /** Resolves when no write that a handler started is still running. */
  settled(): Promise<void>;
  /**
   * Counts the writes that handlers have started. While it is unchanged, records read under a lock are still
   * current.
   */
  readonly nestedWrites: number;
  /** The participant of the source `owner`, started on first use. For writes and locking reads. */
  join<P extends Participant>(owner: object, begin: () => Promise<P>): Promise<P>;
  /** The participant of `owner`, if it has one. For plain reads, which need not start a transaction. */
  find<P extends Participant>(owner: object): Promise<P | undefined>;
  /** Runs `effect` once everything is committed, and never after a rollback. If it rejects, so does the stored write. */
  afterCommit(effect: () => Promise<void>): void;
}

/** A figure from the database's statistics, or the number at which counting stopped. */
export type InexactCount = 'estimate' | 'lowerBound';

/** The context of one operation, passed as the first argument all the way down the stack. */
export interface Call {
  readonly caller: Caller;
  readonly transaction?: Transaction;
  /** The transaction that this call has left. Those that it starts share that one's id and journal. */
  readonly origin?: Transaction;
  readonly trace?: Trace;
  /** Set if the request would be run again after a change of the schema. */
  readonly attempt?: Attempt;
  /**
   * For a write by filter: it succeeds, and reports the true count, even if a trigger or row security cancels it for
   * some of the records. Any other write then fails. Handlers' calls do not inherit it.
   */
  readonly allowsPartialWrite?: boolean;
  /** The write is one that an overseen caller has asked for, or a part of it. Handlers' calls do not inherit it. */
  readonly isRequested?: boolean;
  /** The collection whose soft-deleted records this call sees too. Handlers' calls do not inherit it. */
  readonly includesDeleted?: string;
  /**
   * Set if the caller's scope is checked after the write. A write that cannot be rolled back must call this first, with
   * its new records, or its patch and filter. It rejects if they would be out of scope, and resolves to the scope.
   */
  readonly checkScope?: (values: readonly Row[], filter?: Filter) => Promise<ConditionTree>;
  /** A `list` for lenient application code, which gets computed values as their handlers returned them. */
  readonly keepsComputedValues?: boolean;
  /** A write by a lenient handler, which the rules of `addFieldValidation` do not bind. */
  readonly skipsRules?: boolean;
  /** Once it is cancelled, the call's statements are stopped and it starts no more. */
  readonly cancellation?: Cancellation;
  /** Bounds the bytes that the call fetches. Without one there is no bound, as for the application's own calls. */
  readonly budget?: ByteBudget;
  /** The same object in every call of one export. A source that can only list all its records keeps them under it. */
  readonly longRead?: object;
  /** The handlers and related writes that led to this call, to detect cycles. */
  readonly handlerChain?: readonly string[];
  /** Asks `list` to report a hash of each record's stored columns. Handlers' calls do not inherit it. */
  readonly version?: { readonly report: (version: string) => void; readonly without?: ReadonlySet<string> };
  /**
   * The way into `collection`, the related one or the junction, that a nested patch for `relation` must take so
   * that the caller's rights are enforced there. Undefined if the caller did not write that relation. Handlers'
   * calls do not inherit it.
   */
  readonly relatedEntry?: (relation: string, collection: string) => Collection | undefined;
  /**
   * The transaction will write this one record and nothing else, and nothing after the write can fail. If it has not
   * begun, a source may commit the write by itself. It then reports the stored record, or an empty one for a delete.
   */
  readonly onSoleWrite?: (record: Row) => void;
  /**
   * With `onSoleWrite`, for a collection that `testsVersions`: the update or delete is made only as that one statement,
   * and only if the record has that version. In every other case it changes nothing, and counts no record.
   */
  readonly ifVersion?: VersionCondition;
  /**
   * The same object in a read that locks a record and in the write that follows, which then need not lock it again.
   * Handlers' calls do not inherit it.
   */
  readonly sharedLock?: object;
  /** A batch that fails says at which record, even if that takes more statements. Handlers' calls do not inherit it. */
  readonly locatesFailures?: boolean;
  /**
   * Lets a source answer a plain Count with less than an exact figure, which it must then report here. The figure must
   * depend only on the records that match. Handlers' calls do not inherit it.
   */
  readonly onInexactCount?: (accuracy: InexactCount) => void;
  /**
   * Called by a `list` whose order, or whose values, a hook may have changed, so that no page can resume from them.
   * Handlers' calls do not inherit it.
   */
  readonly onReorder?: () => void;
  /**
   * Called by a `list` from whose result a hook has dropped records, with how many there were before. A short page is
   * then no sign of the end. Handlers' calls do not inherit it.
   */
  readonly onDropped?: (fetched: number) => void;
}

export type Logger = (level: 'Debug' | 'Info' | 'Warn' | 'Error', message: string, error?: unknown) => void;
