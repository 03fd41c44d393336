import type { ReactNode } from 'react';
import { formatSize } from '../../lib/format';
import { formatCount } from '../../lib/labels';
import type { UploadProgress } from './upload';

interface Props {
  progress: UploadProgress;
  isSaving: boolean;
  /** The import becomes a proposal, for which its rows are only tried out. */
  isHeld: boolean;
  onCancel(): void;
}

function describe(
  progress: UploadProgress,
  isSaving: boolean,
): { step: string; figures?: string; done?: number } {
  if (progress.step === 'sending') {
    const { sent, size } = progress;
    if (sent >= size) return { step: 'Reading the file' };
    return {
      step: 'Sending the file',
      figures: `${formatSize(sent)} of ${formatSize(size)}`,
      done: sent / size,
    };
  }
  const { step, rows, total } = progress;
  if (total === undefined) return { step: 'Reading the file', figures: formatCount(rows, 'row') };
  return {
    step: step === 'checking' ? 'Checking the rows' : isSaving ? 'Storing the rows' : 'Trying the rows out',
    figures: `${rows.toLocaleString()} of ${total.toLocaleString()}`,
    done: rows < total ? rows / total : undefined,
  };
}

export function ImportProgress({ progress, isSaving, isHeld, onCancel }: Props): ReactNode {
  const { step, figures, done } = describe(progress, isSaving && !isHeld);
  // Once the server has the whole file, it finishes the import even if the browser leaves.
  const canCancel = !isSaving || (progress.step === 'sending' && progress.sent < progress.size);
  return (
    <div className="transfer">
      <p>
        <span role="status">{step}</span> <span className="muted">{figures}</span>
      </p>
      <progress aria-label={step} value={done} />
      {canCancel && (
        <button className="button" onClick={onCancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
