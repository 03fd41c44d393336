import type { Row } from '@coppice/agent/contract';
import { encodePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import type { PendingWrite } from './pending-write';

/** The write that restores the soft-deleted records that `body` selects. Undefined if the caller may not. */
export function restoreWrite(
  { name, softDelete, actions }: Collection,
  body: Row,
  label: string,
): PendingWrite | undefined {
  const action = softDelete?.action;
  if (action === undefined || !Object.hasOwn(actions, action)) return undefined;
  return {
    title: `Restore ${label}`,
    confirmLabel: 'Restore',
    request: { method: 'POST', path: `-/${encodePath('actions', name, action)}`, body },
    subject: { collection: name, action: 'update', names: [label] },
    onDone: () => ({ message: `Restored ${label}.` }),
  };
}
