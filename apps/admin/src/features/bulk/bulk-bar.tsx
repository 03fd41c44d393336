import { Pencil, Trash2, Undo2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { encodePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { useCatalog } from '../../hooks/use-catalog';
import { ActionMenu } from '../actions/action-menu';
import { describeDelete } from '../changes/describe-delete';
import type { WriteSubject } from '../changes/pending-write';
import { restoreWrite } from '../changes/restore-write';
import { useWriteReview } from '../changes/use-write-review';
import { BulkEditDialog } from './bulk-edit-dialog';
import type { BulkTarget, RowSelection } from './use-selection';

interface Props {
  collection: Collection;
  selection: RowSelection;
  target: BulkTarget;
  /** The list shows soft-deleted records. */
  isDeleted: boolean;
}

export function BulkBar({ collection, selection, target, isDeleted }: Props): ReactNode {
  const catalog = useCatalog();
  const review = useWriteReview();
  const [isEditing, setEditing] = useState(false);
  const clear = (): void => selection.onChange({});

  const restore = isDeleted && restoreWrite(collection, target.actionBody, target.label);

  function remove(): void {
    const subject: WriteSubject = { collection: collection.name, action: 'delete', names: target.names };
    review.start({
      title: `Delete ${target.label}`,
      confirmLabel: `Delete ${target.label}`,
      request: { method: 'DELETE', path: encodePath(collection.name), parameters: target.parameters },
      subject,
      onDone({ meta }) {
        clear();
        return describeDelete(catalog, meta, subject);
      },
      onHeld: clear,
    });
  }

  return (
    <div className="bulk-bar" role="region" aria-label="Selection">
      <strong role="status">{target.label.replace(/^a/, 'A')} selected</strong>
      {selection.selectAll && (
        <button className="link-button" onClick={selection.selectAll.select}>
          Select {selection.selectAll.label}
        </button>
      )}
      <span className="spacer" />
      {restore ? (
        <button className="button" onClick={() => review.start(restore)}>
          <Undo2 /> Restore
        </button>
      ) : (
        <ActionMenu
          collection={collection}
          scopes={target.count === 1 && !target.isAll ? ['Single', 'Bulk'] : ['Bulk']}
          targetBody={target.actionBody}
          targetLabel={target.label}
          onDone={clear}
        />
      )}
      {collection.allow.update && !isDeleted && (
        <button className="button" onClick={() => setEditing(true)}>
          <Pencil /> Edit
        </button>
      )}
      {collection.allow.delete && !isDeleted && (
        <button className="button" onClick={remove}>
          <Trash2 /> Delete
        </button>
      )}
      <button className="button ghost icon" aria-label="Clear the selection" onClick={clear}>
        <X />
      </button>
      {isEditing && (
        <BulkEditDialog
          collection={collection}
          target={target}
          onClose={() => setEditing(false)}
          onDone={clear}
        />
      )}
      {review.dialog}
    </div>
  );
}
