import type { ChangeJson, WriteKind } from '@coppice/agent/contract';
import type { Collection } from '../../catalog/catalog';

const PAST_TENSE: Record<WriteKind, string> = { create: 'created', update: 'updated', delete: 'deleted' };

export const MARKED = 'marked as deleted';

/** What a change did, in the past tense. The server reports a soft delete and a restore as updates. */
export function verbOf(
  collection: Collection | undefined,
  { action, before, after }: Pick<ChangeJson, 'action'> & Partial<Pick<ChangeJson, 'before' | 'after'>>,
): string {
  const field = collection?.softDelete?.field;
  if (field === undefined || !before || !after || !before[field] === !after[field]) return PAST_TENSE[action];
  return after[field] ? MARKED : 'restored';
}
