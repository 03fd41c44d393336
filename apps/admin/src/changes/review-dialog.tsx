import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '../api/types';
import { Modal, ModalFoot } from '../parts/modal';
import { ErrorNote, Loading, Warning } from '../parts/states';
import { ChangeList } from './change-list';
import type { Write } from './write';

interface Props {
  write: Write;
  /** The changes, or why they cannot be listed. Undefined while they are being worked out. */
  preview?: Change[] | string;
  error: Error | null;
  isSaving: boolean;
  onConfirm(): void;
  onClose(): void;
}

export function ReviewDialog({ write, preview, error, isSaving, onConfirm, onClose }: Props): ReactNode {
  const changes = Array.isArray(preview) ? preview : undefined;
  const deletes = write.request.method === 'DELETE' || changes?.some(({ action }) => action === 'delete');
  const isReady = preview !== undefined && !isSaving;
  return (
    <Modal title="What will change" eyebrow={write.title} isSheet onClose={() => !isSaving && onClose()}>
      <div
        className="modal-body review"
        tabIndex={0}
        role="group"
        aria-label="Changes"
        onKeyDown={event =>
          (event.ctrlKey || event.metaKey) && event.key === 'Enter' && !event.repeat && isReady && onConfirm()
        }
      >
        <ErrorNote error={error} />
        {changes && <ChangeList changes={changes} subject={write.subject} />}
        {preview === undefined && !error && <Loading label="Trying it out…" />}
        {typeof preview === 'string' && <Warning text={preview} />}
        {changes?.some(({ action }) => action === 'delete') && (
          <p className="field-hint">Rows that the database itself deletes by cascade are not listed.</p>
        )}
      </div>
      <ModalFoot
        hint={
          <>
            <ShieldCheck />{' '}
            {isSaving
              ? 'Saving…'
              : changes
                ? 'Tried out and rolled back. Nothing is saved yet.'
                : 'Nothing is saved yet.'}
          </>
        }
      >
        <button type="button" className="button" disabled={isSaving} onClick={onClose}>
          Back
        </button>
        <button
          type="button"
          className={deletes ? 'button danger' : 'button primary'}
          disabled={!isReady}
          // It may appear under the pointer, where the second half of a double click must not press it.
          onClick={({ detail }) => detail < 2 && onConfirm()}
        >
          {write.verb}
        </button>
      </ModalFoot>
    </Modal>
  );
}
