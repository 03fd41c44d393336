import { Pencil, Trash2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ActionMenu } from '../actions/action-menu';
import { pathOf } from '../api/urls';
import { useReview } from '../changes/use-review';
import { toast } from '../parts/toasts';
import type { Collection } from '../schema/catalog';
import { counted } from '../schema/labels';
import { BulkEditDialog } from './bulk-edit-dialog';
import type { Selection, Target } from './use-selection';

interface Props {
  collection: Collection;
  selection: Selection;
  target: Target;
}

export function BulkBar({ collection, selection, target }: Props): ReactNode {
  const review = useReview();
  const [isEditing, setEditing] = useState(false);
  const clear = (): void => selection.onChange({});

  function remove(): void {
    review.start({
      title: `Delete ${target.label}`,
      verb: `Delete ${target.label}`,
      request: { method: 'DELETE', path: pathOf(collection.name), parameters: target.parameters },
      subject: { collection: collection.name },
      count: target.count,
      onDone({ meta }) {
        toast(`Deleted ${counted(meta.affected ?? 0)}.`);
        clear();
      },
    });
  }

  return (
    <div className="bulk-bar" role="region" aria-label="Selection">
      <strong role="status">{target.label.replace(/^a/, 'A')} selected</strong>
      {selection.widen && (
        <button className="link" onClick={selection.widen.select}>
          Select {selection.widen.label}
        </button>
      )}
      <span className="spacer" />
      <ActionMenu
        collection={collection}
        scopes={target.count === 1 && !target.isAll ? ['Single', 'Bulk'] : ['Bulk']}
        target={target.actionBody}
        about={target.label}
        onDone={clear}
      />
      {collection.allow.update && (
        <button className="button" onClick={() => setEditing(true)}>
          <Pencil /> Edit
        </button>
      )}
      {collection.allow.delete && (
        <button className="button" onClick={remove}>
          <Trash2 /> Delete
        </button>
      )}
      <button className="button quiet icon" aria-label="Clear the selection" onClick={clear}>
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
