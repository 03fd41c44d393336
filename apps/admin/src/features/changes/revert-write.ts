import { encodePath } from '../../api/urls';
import type { PendingWrite, WriteSubject } from './pending-write';

/** The write that undoes all that one request changed. */
export function revertWrite(
  changeId: string,
  subject: WriteSubject | undefined,
  labels: Pick<PendingWrite, 'title' | 'confirmLabel'>,
): PendingWrite {
  return {
    ...labels,
    request: { method: 'POST', path: `-/${encodePath('history', 'revert', changeId)}` },
    subject: subject && {
      collection: subject.collection,
      id: subject.id,
      secrets: subject.secrets,
      isRevert: true,
      related: subject.related?.map(({ collection, id }) => ({ collection, id })),
    },
    onDone: () => ({ message: 'Reverted.' }),
  };
}
