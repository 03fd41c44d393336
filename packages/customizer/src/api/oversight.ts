import type { Call, Key, Oversight, RequestedWrite } from '@coppice/core';

/** Ends a request at the first of its writes that need approval. */
export class ApprovalRequired extends Error {
  constructor(readonly writes: readonly RequestedWrite[]) {
    super('The request needs approval.');
  }
}

/** The creates or the updates of a request that writes in several steps. */
export interface PlannedWrites {
  readonly kind: 'create' | 'update';
  readonly paths: readonly string[];
  readonly count: number;
  readonly keys?: () => Key[];
}

/** The caps of a role, and its writes that need approval. */
export interface OversightApi {
  /**
   * The `oversight` for the transaction of a request that names `collection`. It enforces the caps. Unless `isHeld` is
   * false, it throws `ApprovalRequired` at a write that needs approval.
   */
  readonly watch: (collection: string | undefined, options?: { isHeld?: boolean }) => Oversight;
  /** Tells beforehand what a request may write, so that it is held before its first step. */
  readonly announce: (call: Call, collection: string, planned: PlannedWrites) => Promise<void>;
  readonly maxChanges: (collection: string) => number | undefined;
  /** `create`, `update`, `delete` and names of actions. */
  readonly needsApproval: (collection: string) => readonly string[];
}
