import type {
  Call,
  CoppiceError,
  Key,
  ProposalStatus,
  ProposalSummary,
  RequestedWrite,
  Row,
  WriteKind,
} from '@coppice/core';
import type { HistoryPage, PageRequest } from './history';
import type { ChangeReport, RoleApi } from './role-api';

/** A write or an action that a proposal asks for. A nested patch, and a link, is one of its own. */
export interface ProposedWrite {
  readonly collection: string;
  readonly kind: WriteKind | 'action';
  /** The name, for an action. */
  readonly action?: string;
  /** The first of its new records or patches, or the values of the action's form. Secrets are left out. */
  readonly values: readonly Row[];
  /** How many of those there are in all. */
  readonly valueCount: number;
  /** The secrets that it sets, by name. */
  readonly secrets?: readonly string[];
}

/** A record as it was when the proposal was made. */
export interface ProposedRecord {
  readonly collection: string;
  readonly key: Key;
  readonly record: Row;
}

/** A proposal, as far as one caller may see it. */
export interface Proposal extends ProposalSummary, ChangeReport {
  readonly isOwn: boolean;
  /** It is pending, and the caller may approve or reject it. */
  readonly canDecide: boolean;
  readonly writes: readonly ProposedWrite[];
  /** For an action or a partial proposal: the first of the records that it is for, and their number. */
  readonly records?: readonly ProposedRecord[];
  readonly recordCount?: number;
}

export interface ProposalFilter {
  readonly status?: ProposalStatus;
  /** Only the caller's own, or only those of others. */
  readonly isOwn?: boolean;
}

/** A request that can be run in any transaction. */
export interface Runnable {
  readonly run: (call: Call) => Promise<unknown>;
  /** Whether it may run again after a deadlock. */
  readonly retry: boolean;
}

export interface NewProposal extends Runnable {
  /** The collection that the request names. */
  readonly collection?: string;
  readonly reason?: string;
  /** The writes at which it was held. A partial preview may not reach them. */
  readonly heldAt: readonly RequestedWrite[];
  /** All that it takes to run the request again, as a JSON value. It is stored encrypted. */
  readonly request: unknown;
}

export interface ApprovalsApi {
  /** Previews a request and stores it, unless it is a write that matches no record. `refusal` is how a partial preview failed, which the real request may not. */
  readonly propose: (
    call: Call,
    proposal: NewProposal,
  ) => Promise<{ proposal?: Proposal; refusal?: CoppiceError }>;
  /** The caller's own proposals, and those that the caller could decide, newest first. */
  readonly list: (call: Call, filter: ProposalFilter, page: PageRequest) => Promise<HistoryPage<Proposal>>;
  readonly get: (call: Call, id: string) => Promise<Proposal>;
  /** `reopen` gets the `request` that was proposed, and the proposer's API as it is now. */
  readonly approve: (
    call: Call,
    id: string,
    comment: string | undefined,
    reopen: (request: unknown, api: RoleApi) => Runnable,
  ) => Promise<Proposal>;
  readonly reject: (call: Call, id: string, comment: string | undefined) => Promise<Proposal>;
  readonly withdraw: (call: Call, id: string) => Promise<Proposal>;
}
