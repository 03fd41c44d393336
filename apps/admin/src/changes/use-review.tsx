import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { refreshData } from '../api/query-client';
import { request } from '../api/request';
import type { Change } from '../api/types';
import { ReviewDialog } from './review-dialog';
import { TOO_MANY, whyNoPreview } from './why-no-preview';
import { MOST_PREVIEWED, type Write } from './write';

export interface Review {
  start(write: Write): void;
  isBusy: boolean;
  dialog: ReactNode;
}

async function rehearse({ request: real, count = 0 }: Write): Promise<Change[] | string> {
  if (count > MOST_PREVIEWED) return TOO_MANY;
  try {
    return (await request({ ...real, parameters: { ...real.parameters, dryRun: true } })).meta.changes ?? [];
  } catch (error) {
    const reason = whyNoPreview(error);
    if (reason) return reason;
    throw error;
  }
}

/** Rehearses a write, shows what it would change, and makes it. A form passes `onRefused` to show errors itself. */
export function useReview(onRefused?: (error: Error) => void): Review {
  // A refusal often means that the page behind the dialog is out of date.
  const refused = onRefused ?? refreshData;
  const rehearsal = useMutation({ mutationFn: rehearse, onError: refused });
  const saving = useMutation({
    mutationFn: (write: Write) => request(write.request),
    onSuccess(reply, write) {
      rehearsal.reset();
      write.onDone(reply);
      refreshData();
    },
    onError(error) {
      if (onRefused) rehearsal.reset();
      refused(error);
    },
  });
  const write = rehearsal.variables;

  return {
    start(next) {
      saving.reset();
      rehearsal.mutate(next);
    },
    isBusy: rehearsal.isPending,
    dialog: write && (rehearsal.isSuccess || !onRefused) && (
      <ReviewDialog
        write={write}
        preview={rehearsal.data}
        error={rehearsal.error ?? saving.error}
        isSaving={saving.isPending}
        onConfirm={() => saving.mutate(write)}
        onClose={rehearsal.reset}
      />
    ),
  };
}
