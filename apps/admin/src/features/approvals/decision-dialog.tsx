import { type ReactNode, useState } from 'react';
import { ErrorAlert } from '../../components/alerts';
import { Modal, ModalFooter } from '../../components/modal';
import { capitalize } from '../../lib/labels';
import { RemarkField } from '../changes/remark-field';

export type Verdict = 'approve' | 'reject' | 'withdraw';

const MAX_COMMENT_LENGTH = 2000;

const CONSEQUENCES: Record<Verdict, string> = {
  approve:
    'The request runs now, in the proposer’s name. It is refused if its changes are no longer those shown.',
  reject: 'Nothing is changed, and the proposal cannot be opened again.',
  withdraw: 'Nothing is changed, and nobody can approve it any more.',
};
const PARTIAL_CONSEQUENCE =
  'The request runs now, in the proposer’s name. So does the application’s own code, which may change more than is shown.';

interface Props {
  verdict: Verdict;
  title: string;
  isPartial?: boolean;
  error: Error | null;
  isBusy: boolean;
  onConfirm(comment: string): void;
  onClose(): void;
}

export function DecisionDialog({
  verdict,
  title,
  isPartial,
  error,
  isBusy,
  onConfirm,
  onClose,
}: Props): ReactNode {
  const [comment, setComment] = useState('');
  const label = capitalize(verdict);
  return (
    <Modal title={`${label} this proposal?`} eyebrow={title} onClose={() => !isBusy && onClose()}>
      <form
        onSubmit={event => {
          event.preventDefault();
          if (!isBusy) onConfirm(comment);
        }}
        onKeyDown={({ ctrlKey, metaKey, key, currentTarget }) =>
          (ctrlKey || metaKey) && key === 'Enter' && currentTarget.requestSubmit()
        }
      >
        <div className="modal-body stack">
          <p>{verdict === 'approve' && isPartial ? PARTIAL_CONSEQUENCE : CONSEQUENCES[verdict]}</p>
          {verdict !== 'withdraw' && (
            <RemarkField
              label="Comment"
              reader="proposer"
              maxLength={MAX_COMMENT_LENGTH}
              value={comment}
              onChange={setComment}
            />
          )}
          <ErrorAlert error={error} />
        </div>
        <ModalFooter>
          <button type="button" className="button" disabled={isBusy} onClick={onClose}>
            Cancel
          </button>
          <button className={verdict === 'approve' ? 'button primary' : 'button danger'} aria-busy={isBusy}>
            {label}
          </button>
        </ModalFooter>
      </form>
    </Modal>
  );
}
