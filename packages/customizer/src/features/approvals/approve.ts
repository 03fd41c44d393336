import {
  type Call,
  type Caller,
  CoppiceError,
  type Decision,
  groupBy,
  inSavepoint,
  inTransaction,
  type Oversight,
  type Row,
  type Transaction,
  type WriteEffects,
} from '@coppice/core';
import type { ApprovalsApi, Runnable } from '../../api/approvals';
import { assertReferencesInScope } from '../../decorators/access/assert-references-in-scope';
import { leavesScopeError } from '../../decorators/access/check-scope-ahead';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { netChanges } from '../../stack/changes';
import { createCapCheck } from '../oversight/check-cap';
import { needsApproval } from '../oversight/create-oversight';
import { type Approvals, closedError, decisionBy, notify } from './approvals';
import { requestedChanges } from './capture-run';
import type { ProposalHead } from './format';
import { assertSameChanges, createReachCheck, lockUnchangedRecords, outdatedError } from './hold-to-proposal';
import { addressedBy, mayRequest, type ProposalView, type RoleRights } from './proposal-view';
import type { SealedRequest } from './propose';
import { unseal } from './seal';

type Reopen = Parameters<ApprovalsApi['approve']>[3];

/** An approved request, ready to run as its proposer. */
interface Job extends Runnable {
  readonly caller: Caller;
  readonly oversight: Oversight;
}

/** The request has passed its preview, so a refusal now means that the data or the rights have moved on. */
function explainRefusal(error: unknown): never {
  if (!(error instanceof CoppiceError) || error.status >= 500 || error.status === 429) throw error;
  if (error.code === 'proposal_outdated') throw error;
  if (error.status === 403)
    throw new CoppiceError(
      error.code,
      `Nothing was changed, since the request is now refused: ${error.publicMessage}`,
      { cause: error },
    );
  throw outdatedError(`it now fails. ${error.publicMessage}`, error);
}

/** One approval of one proposal, by a caller who has been found to have the right. */
export class ApprovalRun {
  private readonly decision: Decision;

  constructor(
    private readonly approvals: Approvals,
    private readonly approver: RoleRights,
    private readonly call: Call,
    private readonly view: ProposalView,
    comment: string | undefined,
  ) {
    this.decision = decisionBy(call, comment);
  }

  /** Runs the request, and resolves to the proposal as it is afterwards. */
  async run(sealed: string, reopen: Reopen): Promise<ProposalHead> {
    const job = await this.prepare(sealed, reopen);
    const head = await (this.view.effect.leavesTransaction
      ? this.runAfterClaim(job)
      : this.runWithClaim(job));
    await notify(this.approvals, this.call, head);
    return head;
  }

  private async prepare(sealed: string, reopen: Reopen): Promise<Job> {
    const { stack, settings, findRole } = this.approvals;
    const { head, effect } = this.view;
    const content = (await unseal(sealed, settings.secrets, head.id)) as SealedRequest | undefined;
    if (!content)
      throw outdatedError('its request was encrypted with a secret that this agent does not have.');
    const caller = await settings.findProposer(content.proposer);
    const role = caller && findRole(caller.role);
    if (!caller || !role || !head.writes.every(write => mayRequest(role.rights.grants, write)))
      throw new CoppiceError(
        'forbidden',
        'Nothing was changed: the proposer may no longer make this request.',
      );

    const watch = role.api.oversight?.watch(head.collection, { isHeld: false });
    const { grants } = this.approver;
    const checkApproverCap = createCapCheck(stack, grants);
    const addressed = addressedBy(head);
    const checkReach = createReachCheck(stack, effect);
    const oversight: Oversight = {
      approval: { id: head.id, approver: this.decision.by },
      async beforeWrites(call, writes) {
        // A partial preview has not shown the patches of the write handlers that it skipped.
        if (writes.some(write => write.isIndirect && needsApproval(grants, write)))
          throw new CoppiceError('forbidden', 'It makes a write for which your role needs approval.');
        await watch?.beforeWrites(call, writes);
        for (const write of writes) await checkReach(call, write);
      },
      checkEffects(effects) {
        watch?.checkEffects?.(effects);
        checkApproverCap?.(addressed, effects);
      },
      resolveForm: values => ({ ...values, ...content.formValues }),
    };
    return { ...reopen(content.request, role.api), caller, oversight };
  }

  /** Opens the transaction of the request itself. An unsafe handler that has run keeps it from being tried again. */
  private asProposer<T>({ caller, retry, oversight }: Job, work: (call: Call) => Promise<T>): Promise<T> {
    return inTransaction({ ...this.call, caller }, work, {
      retry,
      oversight,
      unsafeHandlers: { policy: 'runOnce', count: 0 },
    });
  }

  /** Takes the proposal, or fails if another has. The records of a partial one are then checked under their locks. */
  private async claim(call: Call, status: 'approved' | 'running', decision: Decision): Promise<void> {
    const { stack, store } = this.approvals;
    if (!(await store.move(call, this.view.head.id, 'pending', status, decision))) throw closedError();
    if (this.view.head.isPartial) await lockUnchangedRecords(stack, call, this.view.effect);
  }

  /** The status and the request's writes are committed together, so the request takes effect exactly once. */
  private runWithClaim(job: Job): Promise<ProposalHead> {
    const { store } = this.approvals;
    const { head, effect } = this.view;
    return this.asProposer(job, async call => {
      const transaction = call.transaction as Transaction;
      await this.claim(call, 'approved', this.decision);
      const startedAt = Date.now();
      // Inside a savepoint no handler can leave the transaction, which would give up the claim.
      await inSavepoint(call, job.run).catch(explainRefusal);
      const journal = transaction.startJournal();
      if (!head.isPartial) assertSameChanges(this.approver.schema, call, effect, journal, startedAt);
      await this.assertInApproverScope(call, journal);
      const decision = this.decisionAfter(transaction);
      if (decision.changeId) await store.move(call, head.id, 'approved', 'approved', decision);
      return { ...head, status: 'approved', decision };
    });
  }

  /** For a request whose writes are committed by themselves. The claim is committed first, so it runs at most once. */
  private async runAfterClaim(job: Job): Promise<ProposalHead> {
    const { store } = this.approvals;
    const { head } = this.view;
    await inTransaction(this.call, call => this.claim(call, 'running', this.decision));
    // The request's own cancellation may have fired by the time its outcome is stored.
    const finish = async (status: 'approved' | 'failed', decision: Decision): Promise<ProposalHead> => {
      await store.move({ caller: this.call.caller }, head.id, 'running', status, decision);
      return { ...head, status, decision };
    };
    let decision: Decision;
    try {
      decision = await this.asProposer(job, async call => {
        await job.run(call);
        return this.decisionAfter(call.transaction as Transaction);
      });
    } catch (error) {
      const text = error instanceof CoppiceError ? error.publicMessage : "The server's log has the cause.";
      await notify(this.approvals, this.call, await finish('failed', { ...this.decision, error: text }));
      throw error;
    }
    return finish('approved', decision);
  }

  private decisionAfter({ id, journal = [] }: Transaction): Decision {
    const isInHistory = this.approvals.stack.history && journal.some(({ changes }) => changes.length > 0);
    return isInHistory ? { ...this.decision, changeId: id } : this.decision;
  }

  /** A scope through a relation can be tested only on what is stored, as for a write of the approver's own. */
  private async assertInApproverScope(inside: Call, journal: readonly WriteEffects[]): Promise<void> {
    if (!this.approver.grants) return;
    const { head } = this.view;
    const scopes = new ScopeResolver(this.approver.schema, { ...inside, caller: this.call.caller });
    const { written } = addressedBy(head);
    const requested = netChanges(this.approvals.stack.catalog, requestedChanges(journal));
    const own = requested.filter(({ collection, after }) => after && written.has(collection));
    for (const [collection, changes] of groupBy(own, change => change.collection)) {
      if (
        (
          await scopes.outside(
            collection,
            changes.map(({ after }) => after as Row),
          )
        ).length > 0
      )
        throw leavesScopeError(collection);
      const named = head.writes.flatMap(write => (write.collection === collection ? write.fields : []));
      await assertReferencesInScope(scopes, collection, changes, new Set(named));
    }
  }
}
