import { type Call, CoppiceError, type ProposalStatus } from '@coppice/core';
import type { ApprovalsApi, Proposal } from '../../api/approvals';
import { type Approvals, closedError, decisionBy, notify } from './approvals';
import { ApprovalRun } from './approve';
import { effectFromJson } from './format';
import { listProposals } from './list-proposals';
import { proposalNotFound } from './proposal-store';
import { ProposalView, type RoleRights } from './proposal-view';
import { propose } from './propose';

const MAX_EXPIRED_AT_ONCE = 100;

/** The approvals as the callers of one role may use them. */
export function createApprovalsApi(approvals: Approvals, rights: RoleRights): ApprovalsApi {
  const { stack, store } = approvals;

  /** There is no timer: whoever lists proposals or makes one stores the expiry of those that are due. */
  async function expireDue(call: Call): Promise<void> {
    // What this commits must not keep the request from running again after a migration.
    const expired = await store.expire({ caller: call.caller }, MAX_EXPIRED_AT_ONCE);
    await Promise.all(expired.map(head => notify(approvals, call, head)));
  }

  async function open(
    call: Call,
    id: string,
    isForDecision = false,
  ): Promise<{ view: ProposalView; request: string }> {
    const { head, effect, request } = await store.load({ ...call, attempt: undefined }, id, isForDecision);
    return {
      view: new ProposalView(rights, call, head, effectFromJson(stack.catalog, effect, head.writes)),
      request,
    };
  }

  async function openForDecision(call: Call, id: string): ReturnType<typeof open> {
    const opened = await open(call, id, true);
    const { view } = opened;
    if (view.isSamePerson)
      throw new CoppiceError('forbidden', 'Someone else must decide on a proposal of yours.');
    if (!(await view.couldMake()))
      throw new CoppiceError(
        'forbidden',
        'Only someone who could make this request without approval may decide on it.',
      );
    if (view.head.status !== 'pending') throw closedError(view.head.status);
    return opened;
  }

  async function close(
    call: Call,
    view: ProposalView,
    status: ProposalStatus,
    comment?: string,
  ): Promise<Proposal> {
    const decision = decisionBy(call, comment);
    if (!(await store.move(call, view.head.id, 'pending', status, decision))) throw closedError();
    const head = { ...view.head, status, decision };
    await notify(approvals, call, head);
    return view.show(Infinity, head);
  }

  return {
    async propose(call, proposal) {
      await expireDue(call);
      return propose(approvals, rights, call, proposal);
    },
    async list(call, filter, page) {
      await expireDue(call);
      return listProposals(approvals, rights, call, filter, page);
    },
    async get(call, id) {
      const { view } = await open(call, id);
      if (view.isOwn || (await view.couldMake())) return view.show();
      throw proposalNotFound();
    },
    async approve(call, id, comment, reopen) {
      const { view, request } = await openForDecision(call, id);
      return view.show(
        Infinity,
        await new ApprovalRun(approvals, rights, call, view, comment).run(request, reopen),
      );
    },
    reject: async (call, id, comment) =>
      close(call, (await openForDecision(call, id)).view, 'rejected', comment),
    async withdraw(call, id) {
      const { view } = await open(call, id, true);
      if (!view.isOwn) throw new CoppiceError('forbidden', 'Only who made a proposal may withdraw it.');
      if (view.head.status !== 'pending') throw closedError(view.head.status);
      return close(call, view, 'withdrawn');
    },
  };
}
