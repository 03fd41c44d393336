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

/** One source's open transaction. Once it has ended it refuses further statements. */
export interface Participant {
  /** Rejects unless the changes were really stored. Frees the connection either way. */
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** `name` is always a plain identifier. */
  savepoint(name: string): Promise<void>;
  releaseSavepoint(name: string): Promise<void>;
  /** Undoes all since the savepoint, and removes it. */
  rollbackToSavepoint(name: string): Promise<void>;
}

/** One unit of work, across all sources. A source asks for its participant before each statement. */
export interface Transaction {
  /** Grows with each write that a handler starts: while it stands still, what was read under a lock holds. */
  readonly nestedWrites: number;
  /** The participant of `owner`, begun on first use. For writes and for reads that lock. */
  join<P extends Participant>(owner: object, begin: () => Promise<P>): Promise<P>;
  /** The participant of `owner` if it has joined. For plain reads, which need not start one. */
  find<P extends Participant>(owner: object): Promise<P | undefined>;
  /** Runs `effect` once everything is committed, and never after a rollback. It must not reject. */
  afterCommit(effect: () => Promise<void>): void;
}

/** What travels with every operation, down the whole stack. */
export interface Call {
  readonly caller: Caller;
  readonly transaction?: Transaction;
  readonly trace?: Trace;
  /** The handlers and related writes that led to this call, by which a circle of them is caught. */
  readonly trail?: readonly string[];
}

export type Logger = (level: 'Debug' | 'Info' | 'Warn' | 'Error', message: string, error?: unknown) => void;
