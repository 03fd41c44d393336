import type { Call, Caller } from './call';
import type { Via, WriteEffects, WriteKind } from './changes';
import type { Person } from './people';
import type { Filter } from './query/query';
import type { Row } from './values/records';

/** A write or an action that a caller asks for, nested ones included. What handlers write through their context is not among them. */
export interface RequestedWrite {
  readonly collection: string;
  readonly kind: WriteKind | 'action';
  /** The name, for an action. */
  readonly action?: string;
  /** The internal names of the fields and relations that it sets. */
  readonly fields: readonly string[];
  /** The new records or the patches, without their relations, or the values of an action's form. */
  readonly values: readonly Row[];
  /** How many records there are, if `values` may not have them all. */
  readonly count?: number;
  /** It follows from one that the caller has asked for, by a cascade or a write handler's patch. No right is needed for it. */
  readonly isIndirect?: boolean;
  /** For an indirect one: the records that foreign keys will change, as they are now. */
  readonly cascades?: readonly Row[];
  /** Only the data can tell whether it is made: a nested patch creates its record if there is none. */
  readonly isTentative?: boolean;
  /** Finds the records that it is for, within the caller's scope. Absent for new records, nested writes and a Global action on no filter. */
  readonly filter?: () => Promise<Filter>;
}

/** The approval by which a request runs. */
export interface Approval {
  /** The id of the proposal. */
  readonly id: string;
  readonly approver: Person;
}

/** Watches one request of a role that has a cap, or writes that need approval. Each method refuses by throwing. */
export interface Oversight {
  /** Called before any handler runs for these writes, or for indirect ones, as soon as they are known. */
  beforeWrites(call: Call, writes: readonly RequestedWrite[]): void | Promise<void>;
  /** Gets all that the request has changed so far, and last what it is about to change. */
  checkEffects?(effects: readonly WriteEffects[]): void;
  /** Gets the values of an action's form, defaults included, and returns those that the action is to run with. */
  resolveForm?(values: Row): Row;
  readonly approval?: Approval;
}

/** `running` and `failed` occur only for a request that cannot be stored in one transaction with its approval. */
export const PROPOSAL_STATUSES = [
  'pending',
  'approved',
  'rejected',
  'withdrawn',
  'expired',
  'running',
  'failed',
] as const;

export type ProposalStatus = (typeof PROPOSAL_STATUSES)[number];

/** Who closed a proposal, and how that went. */
export interface Decision {
  readonly by: Person;
  readonly at: string;
  readonly comment?: string;
  /** The id in the history of what an approval changed. */
  readonly changeId?: string;
  /** Why the request failed, for the status `failed`. */
  readonly error?: string;
}

/** A proposal without any value of a record. */
export interface ProposalSummary {
  readonly id: string;
  readonly status: ProposalStatus;
  readonly createdAt: string;
  readonly expiresAt: string;
  readonly proposer: Person;
  /** What the proposer says it is for. */
  readonly reason?: string;
  /** The collection that the request names. A revert names none. */
  readonly collection?: string;
  /** Left out for a plain write. */
  readonly via?: Via;
  /** Handlers that are not declared safe to preview have not run, so the request may do more, less or something else. */
  readonly isPartial?: true;
  readonly decision?: Decision;
}

/** The option `approvals`, checked. */
export interface ApprovalSettings {
  readonly expiresInMs: number;
  /** Stored requests are encrypted with the first of these, and opened with any. */
  readonly secrets: readonly string[];
  readonly notify?: (proposal: ProposalSummary) => unknown;
  /** Prepares a caller to be stored with a proposal. */
  readonly describeProposer: (caller: Caller) => unknown;
  /** The caller that `describeProposer` described, with the role that it has now. Undefined if it has lost its access. */
  readonly findProposer: (described: unknown) => Promise<Caller | undefined>;
}
