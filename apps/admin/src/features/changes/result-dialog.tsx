import { CircleCheck, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { WarningAlert } from '../../components/alerts';
import { Modal, ModalFooter } from '../../components/modal';
import { SafeHtml } from '../../components/safe-html';
import { useCatalog } from '../../hooks/use-catalog';
import { ChangeList } from './change-list';
import { groupChanges } from './group-changes';
import { SecretsNotice } from './secrets-notice';
import { SideEffects } from './side-effects';
import { canUndo, type WriteResult } from './write-result';

interface Props {
  result: WriteResult;
  onUndo(): void;
  onClose(): void;
}

export function ResultDialog({ result, onUndo, onClose }: Props): ReactNode {
  const { write, meta, message, html, isWarning, continueTo, differsFromPreview } = result;
  const { title, subject } = write;
  const catalog = useCatalog();
  const groups = groupChanges(catalog, meta, subject);
  const isOnlyMessage =
    groups.length === 0 && !!(html || isWarning || !meta.changes || subject?.secrets?.length);

  return (
    <Modal
      title={isOnlyMessage ? 'Result' : 'What changed'}
      eyebrow={title}
      isSheet={!isOnlyMessage}
      onClose={onClose}
    >
      <div className="modal-body review" tabIndex={0} role="group" aria-label="Result">
        {isWarning ? (
          <WarningAlert text={message} />
        ) : (
          <div className="alert success">
            <CircleCheck /> <p>{message}</p>
          </div>
        )}
        {html && <SafeHtml html={html} />}
        {differsFromPreview && <WarningAlert title="This differs from the preview." />}
        <SecretsNotice subject={subject} isSaved />
        <SideEffects meta={meta} groups={groups} isRevert={subject?.isRevert} isSaved />
        {groups.length > 0 ? (
          <ChangeList groups={groups} subject={subject} isSaved />
        ) : (
          !isOnlyMessage && (
            <p className="changes-empty">
              No change to a stored value{!catalog.isAdministrator && ' that you can see'} was recorded.
            </p>
          )
        )}
      </div>
      <ModalFooter>
        {canUndo(result) && (
          // Ignore the second click of a double click, since these buttons may appear under the pointer.
          <button type="button" className="button" onClick={({ detail }) => detail < 2 && onUndo()}>
            <Undo2 /> Undo
          </button>
        )}
        {continueTo ? (
          <a className="button primary" href={continueTo} onClick={onClose}>
            Continue
          </a>
        ) : (
          <button type="button" className="button primary" onClick={({ detail }) => detail < 2 && onClose()}>
            Done
          </button>
        )}
      </ModalFooter>
    </Modal>
  );
}
