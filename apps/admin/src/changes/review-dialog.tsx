import { ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '../api/types';
import { Modal, ModalFoot } from '../parts/modal';
import { ErrorNote, Loading } from '../parts/states';
import { ChangeList } from './change-list';
import type { Write } from './write';

interface Props {
  write: Write;
  /** Undefined while they are being worked out, and null where they are too many to list. */
  changes?: Change[] | null;
  error: Error | null;
  isSaving: boolean;
  onConfirm(): void;
  onClose(): void;
}

export function ReviewDialog({ write, changes, error, isSaving, onConfirm, onClose }: Props): ReactNode {
  const deletes = write.request.method === 'DELETE' || changes?.some(({ action }) => action === 'delete');
  const isReady = changes !== undefined && !isSaving;
  return (
    <Modal title="What will change" eyebrow={write.title} isWide onClose={() => !isSaving && onClose()}>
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
        {changes === undefined && !error && <Loading label="Trying it out…" />}
        {changes === null && (
          <div className="note warning">
            <TriangleAlert />
            <p>These are too many records to list. The write is still made whole or not at all.</p>
          </div>
        )}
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
          onClick={onConfirm}
        >
          {write.verb}
        </button>
      </ModalFoot>
    </Modal>
  );
}
