import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { invalidateData } from '../../api/query-client';
import { useCatalog } from '../../hooks/use-catalog';
import type { PendingWrite } from './pending-write';
import { ReviewDialog } from './review-dialog';
import { type Preview, previewWrite, saveWrite } from './send-write';
import { finishWrite } from './write-result';

export interface WriteReview {
  start(write: PendingWrite): void;
  /** Saves without a preview. */
  save(write: PendingWrite, reason?: string): void;
  isBusy: boolean;
  dialog: ReactNode;
}

/**
 * Previews a write, shows the changes in a dialog, and sends the write when the user confirms. A form passes
 * `onError` to show errors itself.
 */
export function useWriteReview(onError?: (error: Error) => void): WriteReview {
  const catalog = useCatalog();
  // It outlasts the dialog, so that going back to correct a form does not lose it.
  const [typed, setTyped] = useState<{ title: string; reason: string }>();
  // An error often means that the page behind the dialog is out of date.
  const handleError = onError ?? invalidateData;
  const previewing = useMutation({
    mutationFn: (write: PendingWrite) => previewWrite(write, catalog),
    onError: handleError,
  });
  const saving = useMutation({
    mutationFn: ({ write, reason }: { write: PendingWrite; preview?: Preview; reason?: string }) =>
      saveWrite(write, reason),
    async onSuccess(reply, { write, preview }) {
      previewing.reset();
      setTyped(undefined);
      await finishWrite(catalog, write, reply, preview);
    },
    onError(error) {
      if (onError) previewing.reset();
      handleError(error);
    },
  });
  const { variables: write, data: preview } = previewing;
  const reason = typed && typed.title === write?.title ? typed.reason : '';

  return {
    start(next) {
      saving.reset();
      previewing.mutate(next);
    },
    save: (next, given) => saving.mutate({ write: next, reason: given }),
    isBusy: previewing.isPending || saving.isPending,
    dialog: write && (preview || !onError) && (
      <ReviewDialog
        write={write}
        preview={preview}
        error={previewing.error ?? saving.error}
        isSaving={saving.isPending}
        reason={reason}
        onReasonChange={text => setTyped({ title: write.title, reason: text })}
        onConfirm={() => saving.mutate({ write, preview, reason })}
        onClose={previewing.reset}
      />
    ),
  };
}
