import { setTimeout as sleep } from 'node:timers/promises';
import { REPLY_TIMEOUT_MS } from './create-client';
import type { AgentProcess } from './supervise-agent';

/** What the approvers were told. */
export interface ApprovalLog {
  /** By the reference of a bonus: its proposal, and how many replies said that they had approved it. */
  readonly proposals: Map<string, { readonly id: string; approvals: number; isClosed: boolean }>;
  /** Approvals that got no reply because their agent was killed, and those that lost their database connection. */
  readonly interrupted: { killed: number; cut: number };
}

const RETRY_MS = 20;

export const createApprovalLog = (): ApprovalLog => ({
  proposals: new Map(),
  interrupted: { killed: 0, cut: 0 },
});

async function post(
  url: string,
  token: string,
  body: object,
): Promise<{ status: number; text: string } | undefined> {
  try {
    const reply = await fetch(url, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(REPLY_TIMEOUT_MS),
    });
    return { status: reply.status, text: await reply.text() };
  } catch (error) {
    if ((error as Error).name === 'TimeoutError') return { status: 0, text: 'no reply' };
    return undefined;
  }
}

/**
 * Returns a function that proposes one bonus through the agent at `address`, and then approves it through all agents at
 * once, again and again until one says that it is closed.
 */
export function createApprover(
  name: string,
  tokens: { readonly ADMIN_TOKEN: string; readonly CLERK_TOKEN: string },
  agents: readonly AgentProcess[],
  { proposals, interrupted }: ApprovalLog,
  report: (problem: string) => void,
): (address: string, end: AbortSignal) => Promise<void> {
  let count = 0;
  return async (address, end) => {
    const reference = `${name}-${++count}`;
    const proposed = await post(`${address}/api/bonus`, tokens.CLERK_TOKEN, { reference });
    if (!proposed || proposed.status === 503) return;
    if (proposed.status !== 202) return report(`A proposal gave ${proposed.status}: ${proposed.text}`);
    const { id } = (JSON.parse(proposed.text) as { data: { id: string } }).data;
    const receipt = { id, approvals: 0, isClosed: false };
    proposals.set(reference, receipt);

    async function approveThrough({ address: origin }: AgentProcess): Promise<void> {
      if (!origin) return sleep(RETRY_MS);
      const reply = await post(`${origin}/api/-/approvals/${id}/approve`, tokens.ADMIN_TOKEN, {});
      if (!reply || reply.status === 503) return void interrupted[reply ? 'cut' : 'killed']++;
      receipt.isClosed = true;
      if (reply.status === 200) receipt.approvals++;
      else if (!reply.text.includes('proposal_closed'))
        report(`An approval gave ${reply.status}: ${reply.text}`);
    }
    while (!receipt.isClosed && !end.aborted) await Promise.all(agents.map(approveThrough));
  };
}
