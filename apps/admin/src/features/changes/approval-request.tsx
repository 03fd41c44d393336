import type { ReactNode } from 'react';
import { InfoAlert } from '../../components/alerts';
import { RemarkField } from './remark-field';

export const SEND_FOR_APPROVAL = 'Send for approval';

/** The API takes more, but a reason travels in the URL, which a proxy may limit to 8 kB. */
const MAX_REASON_LENGTH = 500;

/** Says that a write will wait for approval, and asks what it is for. */
export function ApprovalRequest({
  reason,
  onChange,
}: {
  reason: string;
  onChange(reason: string): void;
}): ReactNode {
  return (
    <>
      <InfoAlert title="This needs approval." text="Nothing changes until someone else approves it." />
      <RemarkField
        label="Reason"
        reader="approver"
        maxLength={MAX_REASON_LENGTH}
        value={reason}
        onChange={onChange}
      />
    </>
  );
}
