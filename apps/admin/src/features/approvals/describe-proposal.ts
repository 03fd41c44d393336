import type { BadgeColor, ProposalJson, ProposalStatus, ProposedWrite } from '@coppice/agent/contract';
import type { Catalog } from '../../catalog/catalog';
import { displayNameOf } from '../../catalog/records';
import { capitalize, formatCount, inSentence } from '../../lib/labels';
import { nameOf } from '../changes/describe-origin';
import { groupChanges, totalOf } from '../changes/group-changes';

export const STATUS_COLORS: Partial<Record<ProposalStatus, BadgeColor>> = {
  pending: 'yellow',
  running: 'blue',
  approved: 'green',
  rejected: 'red',
  failed: 'red',
};

/** Its status can still change. */
export const isOpen = ({ status }: ProposalJson): boolean => status === 'pending' || status === 'running';

export const proposerOf = ({ proposer, isOwn }: ProposalJson): string =>
  isOwn ? 'You' : (nameOf(proposer) ?? 'Someone');

/** The records that a write is for: by name if there is one, and otherwise by number. */
function describeTarget(catalog: Catalog, proposal: ProposalJson, write: ProposedWrite): string {
  const { changes, records = [], recordCount = 0, via } = proposal;
  const name = write.collection;
  const collection = catalog.collections.get(name);
  if (!collection) return 'records';
  const isNamed = (item: { collection?: string; isCascade?: boolean }): boolean =>
    item.collection === name && !item.isCascade;
  const noun = inSentence(collection.noun);
  if (write.kind === 'create') return write.valueCount === 1 ? noun : formatCount(write.valueCount, noun);

  // What an action changes need not be what it was run on.
  const changed = via ? 0 : totalOf(groupChanges(catalog, proposal).filter(isNamed));
  const listed = records.filter(isNamed);
  const count = changed || (listed.length === records.length ? recordCount : listed.length);
  const record = changed > 0 ? changes.find(isNamed)?.before : listed.at(0)?.record;
  if (count === 1 && record) return displayNameOf(collection, record);
  return count > 0 ? formatCount(count, noun) : inSentence(collection.label);
}

/** @example titleOf(catalog, proposal) // 'Delete 3 tags' */
export function titleOf(catalog: Catalog, proposal: ProposalJson): string {
  const { via, writes } = proposal;
  const labelOf = (name: string): string => inSentence(catalog.collections.get(name)?.label ?? name);
  if (via?.type === 'revert') return `Undo ${formatCount(via.changeIds.length, 'request')}`;
  if (via?.type === 'import') return `Import ${labelOf(via.collection)}`;
  const write = writes.at(0);
  if (!write) return 'Change records';
  const target = describeTarget(catalog, proposal, write);
  return write.kind === 'action' ? `${write.action}: ${target}` : `${capitalize(write.kind)} ${target}`;
}

/** What became of a proposal, to follow its name in a sentence. */
export function describeOutcome({ status, decision }: ProposalJson): string {
  const by = `by ${(decision && nameOf(decision.by)) ?? 'someone else'}`;
  return {
    pending: 'waits for approval',
    running: `was approved ${by}, and is running`,
    approved: `was approved ${by}`,
    failed: `was approved ${by}, but failed`,
    rejected: `was rejected ${by}`,
    withdrawn: 'was withdrawn',
    expired: 'expired before anyone decided on it',
  }[status];
}
