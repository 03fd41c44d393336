import { type ReactNode, useState } from 'react';
import { useBeforeUnload, useBlocker } from 'react-router';
import { Modal, ModalFooter } from '../../components/modal';

/** Pass this to `navigate` after a save, to skip the warning about unsaved changes. */
export const AFTER_SAVE = { replace: true, state: 'saved' };

function DiscardDialog({ onKeep, onDiscard }: { onKeep(): void; onDiscard(): void }): ReactNode {
  return (
    <Modal title="Leave without saving?" onClose={onKeep}>
      <p className="modal-body">What you have entered will be lost.</p>
      <ModalFooter>
        <button className="button" onClick={onKeep}>
          Keep editing
        </button>
        <button className="button danger" onClick={onDiscard}>
          Discard
        </button>
      </ModalFooter>
    </Modal>
  );
}

interface Props {
  isDirty: boolean;
  /** Closes an editor that would outlast the navigation, as one does when only the query string changes. */
  onDiscard?(): void;
}

export function UnsavedChangesGuard({ isDirty, onDiscard }: Props): ReactNode {
  const blocker = useBlocker(
    ({ nextLocation, historyAction }) =>
      isDirty && !(historyAction === 'REPLACE' && nextLocation.state === AFTER_SAVE.state),
  );
  useBeforeUnload(event => isDirty && event.preventDefault());
  if (blocker.state !== 'blocked') return null;
  return (
    <DiscardDialog
      onKeep={blocker.reset}
      onDiscard={() => {
        blocker.proceed();
        onDiscard?.();
      }}
    />
  );
}

/** Asks before a dialog's input is lost to Escape, its close button or a navigation. Render `guard` in the dialog. */
export function useCloseGuard(
  isDirty: boolean,
  onClose: () => void,
): { requestClose(): void; guard: ReactNode } {
  const [isAsking, setAsking] = useState(false);
  return {
    requestClose: () => (isDirty ? setAsking(true) : onClose()),
    guard: isDirty && (
      <>
        <UnsavedChangesGuard isDirty onDiscard={onClose} />
        {isAsking && <DiscardDialog onKeep={() => setAsking(false)} onDiscard={onClose} />}
      </>
    ),
  };
}
