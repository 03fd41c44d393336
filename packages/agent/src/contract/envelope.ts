import type { ErrorCode, InexactCount, PlanStep } from '@coppice/core';
import type { ChangeReport } from '@coppice/customizer';
import type { ChangeJson, ImportProblem, ImportWarning, ParameterHint } from './results';
import type { OmittedCollection } from './search';

/** What a reply says besides its data. Each route sets only the keys that apply to it. */
export interface Meta extends Omit<ChangeReport, 'changes'> {
  /** The number of matching records, for a list with `count`. */
  readonly total?: number;
  /** With `count=estimate`: what kind of figure `total` is. */
  readonly totalAccuracy?: 'exact' | InexactCount;
  /** Present if another page follows. */
  readonly nextCursor?: string;
  /** With `pageInfo=true`: present if a page comes before. */
  readonly previousCursor?: string;
  /** With `pageInfo=true`: present if another page follows, and the last one can be found. */
  readonly lastCursor?: string;
  /** With `pageInfo=true`, one of these: how many records come before the page, or after it, going by the pages turned. */
  readonly offset?: number;
  readonly offsetFromEnd?: number;
  /** An aggregate has more groups than its limit. */
  readonly hasMore?: true;
  /** For a search across collections: those that it has no answer for, and those that may have more hits than it gives. */
  readonly omitted?: readonly OmittedCollection[];
  readonly hasMoreIn?: readonly string[];
  /** The number of saved views that are left out because this version cannot read them. */
  readonly unreadable?: number;
  /** The number of records that a bulk write or a revert changed. */
  readonly affected?: number;
  /** The id in the history of a revert, or of a write with `changes=true`. */
  readonly changeId?: string;
  /** What one batch of pruning removed from the history. */
  readonly requests?: number;
  readonly entries?: number;
  /** The outcome of an import. */
  readonly created?: number;
  readonly updated?: number;
  readonly warnings?: readonly ImportWarning[];
  /** What a dry run or a preview would have changed, or what a write with `changes=true` has. */
  readonly changes?: readonly ChangeJson[];
  /** A preview skipped handlers that are not declared safe, so the real write may do more, less or something else. */
  readonly isPartial?: true;
  /** The write that was previewed would wait for approval. */
  readonly needsApproval?: true;
  /** How a partial preview failed. The real write may still succeed, since the skipped handlers can remove the cause. */
  readonly refusal?: ErrorBody;
  /** The plan and the total time of a read with `explain=true`. */
  readonly plan?: readonly PlanStep[];
  readonly durationMs?: number;
}

/** The body of a successful JSON reply. */
export interface ReplyBody<Data = unknown> {
  readonly data?: Data;
  readonly meta?: Meta;
}

/** The keys that only a failed import adds to its error. */
export interface ImportErrorDetails {
  readonly rows?: readonly ImportProblem[];
  /** The import stopped looking, so the file may have more problems than `rows` lists. */
  readonly truncated?: true;
  readonly option?: ParameterHint;
}

/** The body of every reply with a status of 400 or more. */
export interface ErrorBody extends ImportErrorDetails {
  readonly code: ErrorCode;
  readonly message: string;
  /** What is wrong with each field of a record or a form. */
  readonly errors?: Readonly<Record<string, string>>;
  /** The position of the invalid record in a batch, or of the request that cannot be undone, from 0. */
  readonly index?: number;
  /** From an action that returned an error. */
  readonly html?: string;
  /** For a server fault: the id under which the log has its cause. */
  readonly requestId?: string;
}
