import type { Attempt } from './attempt';
import type { ByteBudget } from './byte-budget';
import type { Cancellation } from './cancellation';
import type { WriteEffects } from './changes';
import type { Collection } from './collection';
import type { Trace } from './query/plan';

/** Who is asking. Handlers see it as `context.caller`. */
export interface Caller {
  readonly id?: string | number;
  readonly email?: string;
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
  /** `skip` is for a preview. With `runOnce`, a write is not tried again after one of them has run. */
  readonly policy: 'skip' | 'runOnce';
  /** How many times one was reached. */
  count: number;
}

/** One unit of work, across all sources. A source asks for its participant before each statement. */
export interface Transaction {
  /** The same in every savepoint. */
  readonly id: string;
  /** It will be rolled back, whatever happens. */
  readonly isDryRun: boolean;
  /**
   * The effects of each write so far, in order. Undefined unless they are wanted, as in a dry run. A savepoint's
   * entries are added when it is released.
   */
  readonly journal?: WriteEffects[];
  /** Starts the journal if there is none, and returns it. */
  startJournal(): WriteEffects[];
  /** Shared by every savepoint. Undefined if handlers run without restriction. */
  readonly unsafeHandlers?: UnsafeHandlers;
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
  /** Runs `effect` once everything is committed, and never after a rollback. It must not reject. */
  afterCommit(effect: () => Promise<void>): void;
}

/** The context of one operation, passed as the first argument all the way down the stack. */
export interface Call {
  readonly caller: Caller;
  readonly transaction?: Transaction;
  readonly trace?: Trace;
  /** Set if the request would be run again after a change of the schema. */
  readonly attempt?: Attempt;
  /**
   * For a write by filter: it succeeds, and reports the true count, even if a trigger or row security cancels it for
   * some of the records. Any other write then fails. Handlers' calls do not inherit it.
   */
  readonly allowsPartialWrite?: boolean;
  /** The collection whose soft-deleted records this call sees too. Handlers' calls do not inherit it. */
  readonly includesDeleted?: string;
  /** Once it is cancelled, the call's statements are stopped and it starts no more. */
  readonly cancellation?: Cancellation;
  /** Bounds the bytes that the call fetches. Without one there is no bound, as for the application's own calls. */
  readonly budget?: ByteBudget;
  /** The handlers and related writes that led to this call, to detect cycles. */
  readonly handlerChain?: readonly string[];
  /** Asks `list` to report a hash of each record's stored columns. Handlers' calls do not inherit it. */
  readonly version?: { readonly report: (version: string) => void; readonly without?: ReadonlySet<string> };
  /**
   * The collection to which a nested patch for `relation` must go, so that the caller's rights are enforced
   * there. Undefined if the caller did not write that relation. Handlers' calls do not inherit it.
   */
  readonly relatedEntry?: (relation: string) => Collection | undefined;
}

export type Logger = (level: 'Debug' | 'Info' | 'Warn' | 'Error', message: string, error?: unknown) => void;
