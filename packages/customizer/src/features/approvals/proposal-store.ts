import {
  allOf,
  anyOf,
  type Call,
  type Collection,
  type ConditionTree,
  CoppiceError,
  type Decision,
  inTransaction,
  type Operator,
  type Person,
  type ProposalStatus,
  type Row,
} from '@coppice/core';
import type { ProposalFilter } from '../../api/approvals';
import { isChangeId } from '../history/positions';
import { decodeHead, encodeHead, FORMAT, HEAD_COLUMNS, type ProposalHead, proposerHash } from './format';

/** A place in the list, which is ordered by these two. */
export type Position = Pick<ProposalHead, 'createdAt' | 'id'>;

const leaf = (field: string, operator: Operator, value: unknown): ConditionTree => ({
  field,
  operator,
  value,
});

export const proposalNotFound = (): CoppiceError =>
  new CoppiceError('not_found', 'There is no such proposal, or it is not yours to see.');

/** A pending row counts as expired from its time on, whether or not that has been stored. */
function hasStatus(status: ProposalStatus): ConditionTree | undefined {
  const pending = (operator: Operator): ConditionTree | undefined =>
    allOf([leaf('status', 'Equal', 'pending'), leaf('expires_at', operator, new Date().toISOString())]);
  if (status === 'pending') return pending('GreaterThan');
  const stored = leaf('status', 'Equal', status);
  return status === 'expired' ? anyOf([stored, pending('LessThanOrEqual') as ConditionTree]) : stored;
}

/** The table of proposals. It enforces no rights. */
export class ProposalStore {
  constructor(private readonly table: Collection) {}

  async create(call: Call, head: ProposalHead, effect: string, request: string): Promise<void> {
    await inTransaction(call, inside =>
      this.table.create(inside, [{ ...encodeHead(head), effect, request }]),
    );
  }

  async countPending(call: Call, proposer: Person): Promise<number> {
    const conditionTree = allOf([
      leaf('proposer_hash', 'Equal', proposerHash(proposer)),
      hasStatus('pending'),
    ]);
    return Number((await this.table.aggregate(call, { conditionTree }, { operation: 'Count' }))[0].value);
  }

  /** With `isForDecision`, it waits for a decision that is under way, and never reads a replica. */
  async load(
    call: Call,
    id: string,
    isForDecision = false,
  ): Promise<{ head: ProposalHead; effect: string; request: string }> {
    const read = (reader: Call): Promise<Row[]> =>
      this.table.list(reader, { conditionTree: leaf('id', 'Equal', id), lock: isForDecision }, [
        ...HEAD_COLUMNS,
        'effect',
        ...(isForDecision ? ['request'] : []),
      ]);
    const [row] = isChangeId(id) ? await (isForDecision ? inTransaction(call, read) : read(call)) : [];
    if (!row) throw proposalNotFound();
    return { head: decodeHead(row), effect: row.effect as string, request: row.request as string };
  }

  /** Newest first. Rows of another format are left out. */
  async heads(
    call: Call,
    viewer: Person,
    { status, isOwn }: ProposalFilter,
    limit: number,
    after?: Position,
  ): Promise<ProposalHead[]> {
    const conditionTree = allOf([
      status && hasStatus(status),
      isOwn === undefined
        ? undefined
        : leaf('proposer_hash', isOwn ? 'Equal' : 'NotEqual', proposerHash(viewer)),
      leaf('format', 'Equal', FORMAT),
    ]);
    const sort = ['created_at', 'id'].map(field => ({ field, ascending: false }));
    const query = { conditionTree, sort, page: { limit }, after: after && [after.createdAt, after.id] };
    return (await this.table.list(call, query, HEAD_COLUMNS)).map(decodeHead);
  }

  /** Stores the expiry of at most `limit` proposals, and resolves to those for which no other agent has done so. */
  async expire(call: Call, limit: number): Promise<ProposalHead[]> {
    const isDue = allOf([
      leaf('status', 'Equal', 'pending'),
      leaf('format', 'Equal', FORMAT),
      hasStatus('expired'),
    ]);
    const rows = await this.table.list(call, { conditionTree: isDue, page: { limit } }, HEAD_COLUMNS);
    const expired: ProposalHead[] = [];
    for (const head of rows.map(decodeHead))
      if (await this.set(call, head.id, isDue, { status: 'expired' })) expired.push(head);
    return expired;
  }

  /**
   * Moves a proposal on, and resolves to whether it had the status `from`. The row stays locked to the end of the call's
   * transaction, so of several agents that try at once, one succeeds.
   */
  move(
    call: Call,
    id: string,
    from: ProposalStatus,
    status: ProposalStatus,
    decision: Decision,
  ): Promise<boolean> {
    return this.set(call, id, hasStatus(from), { status, decision: JSON.stringify(decision) });
  }

  /** Only a pending proposal needs its request, which may hold secrets. */
  private async set(
    call: Call,
    id: string,
    condition: ConditionTree | undefined,
    patch: Row,
  ): Promise<boolean> {
    const conditionTree = allOf([leaf('id', 'Equal', id), condition]);
    const { affected } = await inTransaction(call, inside =>
      this.table.update(
        { ...inside, allowsPartialWrite: true },
        { conditionTree },
        { ...patch, request: null },
      ),
    );
    return affected > 0;
  }
}
