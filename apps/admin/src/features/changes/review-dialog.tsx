import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ErrorAlert } from '../../components/alerts';
import { Loading } from '../../components/loading';
import { Modal, ModalFooter } from '../../components/modal';
import { useCatalog } from '../../hooks/use-catalog';
import { ApprovalRequest, SEND_FOR_APPROVAL } from './approval-request';
import { needsApproval } from './needs-approval';
import type { PendingWrite } from './pending-write';
import { PreviewReport } from './preview-report';
import type { Preview } from './send-write';

interface Props {
  write: PendingWrite;
  /** Undefined while the preview is in progress, or if it failed. */
  preview?: Preview;
  error: Error | null;
  isSaving: boolean;
  reason: string;
  onReasonChange(reason: string): void;
  onConfirm(): void;
  onClose(): void;
}

export function ReviewDialog({
  write,
  preview,
  error,
  isSaving,
  reason,
  onReasonChange,
  onConfirm,
  onClose,
}: Props): ReactNode {
  const catalog = useCatalog();
  const isHeld = preview ? preview.needsApproval : needsApproval(catalog, write.subject);
  const deletes =
    write.request.method === 'DELETE' ||
    [preview?.changes, preview?.unlisted].some(list => list?.some(({ action }) => action === 'delete'));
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
        <ErrorAlert error={error} />
        {preview?.needsApproval && <ApprovalRequest reason={reason} onChange={onReasonChange} />}
        {preview ? (
          <PreviewReport preview={preview} subject={write.subject} />
        ) : (
          !error && <Loading label="Trying it out…" />
        )}
      </div>
      <ModalFooter
        hint={
          <>
            <ShieldCheck />{' '}
            {isSaving
              ? isHeld
                ? 'Sending…'
                : 'Saving…'
              : preview && !preview.isPartial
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
          className={deletes && !isHeld ? 'button danger' : 'button primary'}
          disabled={!isReady}
          // Ignore the second click of a double click, since this button may appear under the pointer.
          onClick={({ detail }) => detail < 2 && onConfirm()}
        >
          {isHeld ? SEND_FOR_APPROVAL : write.confirmLabel}
        </button>
      </ModalFooter>
    </Modal>
  );
}
