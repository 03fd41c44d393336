import { type ApprovalSettings, type Call, CoppiceError, type Decision, personOf } from '@coppice/core';
import type { RoleApi } from '../../api/role-api';
import { runHandler } from '../../handlers/run-handler';
import type { Stack } from '../../stack/stack';
import type { ProposalHead } from './format';
import type { ProposalStore } from './proposal-store';
import type { RoleRights } from './proposal-view';

/** What the approvals of all roles share. */
export interface Approvals {
  readonly stack: Stack;
  readonly store: ProposalStore;
  readonly settings: ApprovalSettings;
  /** Undefined for a role that does not exist. */
  readonly findRole: (role: string | undefined) => { api: RoleApi; rights: RoleRights } | undefined;
}

export function decisionBy({ caller }: Call, comment?: string): Decision {
  return { by: personOf(caller), at: new Date().toISOString(), comment };
}

export function closedError(status?: ProposalHead['status']): CoppiceError {
  const state = {
    running: 'is running already',
    failed: 'was approved, and has failed',
    expired: 'has expired',
  };
  const text = status
    ? (state[status as keyof typeof state] ?? `was ${status} already`)
    : 'is no longer pending';
  return new CoppiceError('proposal_closed', `This proposal ${text}, so nothing was done.`);
}

/** Tells the application of a proposal's new status. That is stored by now, so a failure is only logged. */
export async function notify(
  { stack, settings }: Approvals,
  { caller }: Call,
  head: ProposalHead,
): Promise<void> {
  const { writes, ...summary } = head;
  try {
    await runHandler(stack, { caller }, 'approvals.notify', () => settings.notify?.(summary));
  } catch (error) {
    stack.logger('Error', `approvals.notify failed for the proposal ${head.id}.`, error);
  }
}
