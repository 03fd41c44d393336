import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { dismissToast, toast } from '../../components/toasts';
import { ResultDialog } from './result-dialog';
import { revertWrite } from './revert-write';
import { useWriteReview } from './use-write-review';
import { canUndo, hasChanges, setResultListener, type WriteResult } from './write-result';

/** Shows the result of each write, as a toast or a dialog, and reviews its Undo. Render it once. */
export function WriteResults(): ReactNode {
  const [shown, setShown] = useState<WriteResult>();
  const review = useWriteReview();

  function undo({ write, revertId, undo: inverse }: WriteResult): void {
    setShown(undefined);
    const labels = { title: `Undo: ${write.title}`, confirmLabel: 'Undo' };
    if (revertId) review.start(revertWrite(revertId, write.subject, labels));
    else if (inverse) review.start({ ...inverse, ...labels });
  }

  const announce = useEffectEvent((result: WriteResult) => {
    const { message, link, meta, needsDialog } = result;
    if (needsDialog) {
      dismissToast();
      return setShown(result);
    }
    toast(message, [
      ...(hasChanges(meta) ? [{ label: 'View changes', onClick: () => setShown(result) }] : []),
      ...(link ? [link] : []),
      ...(canUndo(result) ? [{ label: 'Undo', onClick: () => undo(result) }] : []),
    ]);
  });
  useEffect(() => {
    setResultListener(result => announce(result));
    return () => setResultListener(undefined);
  }, []);

  return (
    <>
      {shown && (
        <ResultDialog result={shown} onUndo={() => undo(shown)} onClose={() => setShown(undefined)} />
      )}
      {review.dialog}
    </>
  );
}
