import { randomUUID } from 'node:crypto';
import type { Participant, Progress, Transaction, UnsafeHandlers } from '../call';
import type { Via, WriteEffects } from '../changes';
import { CoppiceError } from '../errors/coppice-error';
import { messageOf } from '../errors/message-text';
import type { Oversight } from '../oversight';

const MAX_DEPTH = 64;

const ignore = (): void => {};

/** What a handler was given and what it returned, when it ran outside the transaction. */
export interface OutsideRun {
  readonly label: string;
  readonly input: unknown;
  readonly output: unknown;
}

export interface ScopeOptions {
  readonly isDryRun: boolean;
  readonly unsafeHandlers?: UnsafeHandlers;
  readonly oversight?: Oversight;
  /** Whether the work may be run again. */
  readonly retry: boolean;
  readonly origin?: Transaction;
  /** In order, from this run of the work and the earlier ones. */
  readonly outsideRuns: OutsideRun[];
}

/** Ends a run of a transaction's work, which then starts again with the results of its handlers. */
export class Replay extends Error {}

/**
 * A transaction, or a savepoint within one. A connection has a single stack of savepoints, so the children of
 * a scope run one after another, and the scope's own statements wait for them.
 */
export class TransactionScope implements Transaction {
  state: 'open' | 'committed' | 'rolledBack' = 'open';
  nestedWrites = 0;
  readonly root: TransactionScope;
  readonly effects: (() => Promise<void>)[] = [];
  readonly isDryRun: boolean;
  readonly unsafeHandlers?: UnsafeHandlers;
  readonly oversight?: Oversight;
  readonly progress: Progress;
  readonly isReplay: boolean;
  /** How many of `options.outsideRuns` this run has come to. */
  outsideRunsUsed = 0;
  journal?: WriteEffects[];
  /** What the oversight has thrown. It fails the commit too, so that a handler which catches it stores no part of the request. */
  private refusal?: unknown;
  private uuid?: string;
  private ownVia?: Via;
  private readonly depth: number;
  private readonly savepoint: string;
  private readonly participants = new Map<object, Promise<Participant>>();
  private readonly pending = new Set<Promise<unknown>>();
  private lastChild?: Promise<void>;

  constructor(
    readonly options: ScopeOptions,
    readonly parent?: TransactionScope,
  ) {
    this.isDryRun = options.isDryRun;
    this.unsafeHandlers = options.unsafeHandlers;
    this.oversight = options.oversight;
    this.isReplay = options.outsideRuns.length > 0;
    this.progress = parent?.progress ?? {
      hasWritten: false,
      needsLocks: false,
      hasRunHandlers: false,
      keptHandlers: 0,
      isIrreversible: false,
      createdIn: new Set(),
    };
    if (this.isDryRun || this.oversight || (parent ?? options.origin)?.journal) this.journal = [];
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    this.savepoint = `coppice_${this.depth}`;
  }

  get id(): string {
    return this.options.origin?.id ?? (this.root.uuid ??= randomUUID());
  }

  get via(): Via | undefined {
    return this.request.ownVia;
  }

  set via(via: Via | undefined) {
    this.request.ownVia = via;
  }

  get hasBegun(): boolean {
    return this.root.participants.size > 0;
  }

  startJournal(): WriteEffects[] {
    return (this.journal ??= []);
  }

  checkEffects(pending?: WriteEffects): void {
    try {
      this.oversight?.checkEffects?.(this.effectsSoFar().concat(pending ?? []));
    } catch (error) {
      this.request.refusal = error;
      throw error;
    }
  }

  /** The scope that stands for the whole request. */
  private get request(): TransactionScope {
    return (this.options.origin as TransactionScope | undefined) ?? this.root;
  }

  private effectsSoFar(): WriteEffects[] {
    const outer = this.parent ?? (this.options.origin as TransactionScope | undefined);
    return (outer?.effectsSoFar() ?? []).concat(this.journal ?? []);
  }

  async settled(): Promise<void> {
    while (this.lastChild) await this.lastChild;
  }

  join<P extends Participant>(owner: object, begin: () => Promise<P>): Promise<P> {
    if (this.lastChild) return this.lastChild.then(() => this.join(owner, begin));
    return (this.isOpen() ? this.enlist(owner, begin) : Promise.reject(endedError())) as Promise<P>;
  }

  async find<P extends Participant>(owner: object): Promise<P | undefined> {
    while (this.lastChild) await this.lastChild;
    this.assertOpen();
    const joined = this.root.participants.get(owner);
    return joined && (this.enlist(owner, () => joined) as Promise<P>);
  }

  afterCommit(effect: () => Promise<void>): void {
    this.assertOpen();
    if (!this.isDryRun) this.effects.push(effect);
  }

  /** Runs `work` in a child scope, once the children before it have ended. */
  nest<T>(work: (child: TransactionScope) => Promise<T>): Promise<T> {
    if (this.depth === MAX_DEPTH) {
      throw new CoppiceError(
        'handler_failed',
        `Handlers start writes in a cycle: they are ${MAX_DEPTH} deep.`,
      );
    }
    this.nestedWrites++;
    this.progress.hasWritten = true;
    const result = (this.lastChild ?? Promise.resolve()).then(() =>
      work(new TransactionScope(this.options, this)),
    );
    const done = result.then(ignore, ignore).then(() => {
      if (this.lastChild === done) this.lastChild = undefined;
    });
    this.lastChild = done;
    return result;
  }

  /** Keeps the scope from being committed in the middle of an operation. */
  track(operation: Promise<unknown>): void {
    const done: Promise<unknown> = operation.then(ignore, ignore).then(() => this.pending.delete(done));
    this.pending.add(done);
  }

  /**
   * First waits for reads and writes that a handler started and did not await: they belong to the same write.
   */
  async commit(): Promise<void> {
    while (this.lastChild || this.pending.size > 0) await Promise.all([this.lastChild, ...this.pending]);
    this.assertOpen();
    if (this.oversight && this.request.refusal) throw this.request.refusal;
    if (this.isDryRun && !this.parent) {
      for (const participant of await this.begun()) await participant.checkDeferred();
      return this.rollback();
    }
    this.state = 'committed';
    const participants = this.participants.size > 0 ? await this.begun() : [];
    for (const [index, participant] of participants.entries()) {
      try {
        await (this.parent ? participant.releaseSavepoint(this.savepoint) : participant.commit());
      } catch (error) {
        this.state = 'rolledBack';
        await this.undo(participants.slice(this.parent ? index : index + 1));
        throw index > 0 && !this.parent ? partialCommit(error) : error;
      }
    }
    for (const effect of this.effects) this.parent?.effects.push(effect);
    for (const entry of this.journal ?? []) (this.parent ?? this.options.origin)?.journal?.push(entry);
  }

  async rollback(): Promise<void> {
    if (this.state !== 'open') return;
    this.state = 'rolledBack';
    await this.undo(await this.begun());
  }

  /** Rolls back on every source, and stays open: the next write or lock begins again. Not for a savepoint. */
  async release(): Promise<void> {
    const participants = await this.begun();
    this.participants.clear();
    // Records that were read under a lock may change from now on.
    this.nestedWrites++;
    await this.undo(participants);
  }

  private async undo(participants: Participant[]): Promise<void> {
    if (!this.parent) {
      await Promise.allSettled(participants.map(participant => participant.rollback()));
    } else if (this.parent.isOpen()) {
      // If rolling back to the savepoint fails, a partial write remains, so roll back the whole transaction.
      await Promise.all(
        participants.map(participant => participant.rollbackToSavepoint(this.savepoint)),
      ).catch(() => this.root.rollback());
    }
  }

  private async begun(): Promise<Participant[]> {
    const results = await Promise.allSettled(this.participants.values());
    return results.flatMap(result => (result.status === 'fulfilled' ? [result.value] : []));
  }

  private enlist(owner: object, begin: () => Promise<Participant>): Promise<Participant> {
    this.assertOpen();
    let joined = this.participants.get(owner);
    if (!joined) {
      joined = this.parent
        ? this.parent.enlist(owner, begin).then(async participant => {
            await participant.savepoint(this.savepoint);
            return participant;
          })
        : begin();
      this.participants.set(owner, joined);
    }
    return joined;
  }

  isOpen(): boolean {
    return this.state === 'open' && (this.parent?.isOpen() ?? true);
  }

  private assertOpen(): void {
    if (!this.isOpen()) throw endedError();
  }
}

function endedError(): CoppiceError {
  return new CoppiceError(
    'transaction_ended',
    'The write that this call belongs to has already ended, so the call was not run.',
  );
}

function partialCommit(cause: unknown): CoppiceError {
  const publicMessage =
    'One database stored its part of this write and another could not. Check the records before you try again.';
  return new CoppiceError('partial_commit', `${publicMessage} Cause: ${messageOf(cause)}`, {
    publicMessage,
    cause,
  });
}
