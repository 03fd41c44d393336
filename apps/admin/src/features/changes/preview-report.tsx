import type { ReactNode } from 'react';
import { InfoAlert, WarningAlert } from '../../components/alerts';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount } from '../../lib/labels';
import { ChangeList } from './change-list';
import { countDeleted } from './describe-delete';
import { describeRefusal } from './describe-refusal';
import { groupChanges } from './group-changes';
import type { WriteSubject } from './pending-write';
import { SecretsNotice } from './secrets-notice';
import type { Preview } from './send-write';
import { SideEffects } from './side-effects';

export const REFUSAL_TITLE = 'This may be refused, unless the application’s code removes the cause.';

/** All that a preview has found out about a write, and what it could not find out. */
export function PreviewReport({ preview, subject }: { preview: Preview; subject?: WriteSubject }): ReactNode {
  const catalog = useCatalog();
  const { isPartial, isTooLarge, needsApproval, refusal, note } = preview;
  const groups = groupChanges(catalog, preview, subject);
  const isDelete = subject?.action === 'delete';
  const softDelete = isDelete ? catalog.collections.get(subject.collection)?.softDelete : undefined;
  const updated = isDelete && !softDelete ? countDeleted(catalog, preview, subject).updated : 0;
  const refusalText = refusal && describeRefusal(catalog, refusal, subject);

  return (
    <>
      <SideEffects meta={preview} groups={groups} isRevert={subject?.isRevert} />
      {updated > 0 && <WarningAlert title={`${formatCount(updated)} will be updated instead of deleted.`} />}
      {softDelete && (
        <InfoAlert
          title="This only marks records as deleted."
          text={`They move to the ${softDelete.segment} segment${softDelete.action ? ', from which they can be restored' : ''}.`}
        />
      )}
      <SecretsNotice subject={subject} />
      {refusalText && <WarningAlert title={REFUSAL_TITLE} text={refusalText} />}
      {isTooLarge ? (
        <WarningAlert
          title="Cascades are not known."
          text="These are too many records to try out, and foreign keys may delete or update others with them. The write is still made whole or not at all."
        />
      ) : (
        isPartial && (
          <InfoAlert
            title={`The application’s own code runs when ${needsApproval ? 'this is approved' : 'you save'}, and may change more.`}
            text={`Part of this write cannot be tried out first${isDelete && !softDelete && groups.length === 0 ? ', so its cascades are not known' : ''}.`}
          />
        )
      )}
      {isPartial || groups.length > 0 ? (
        <ChangeList groups={groups} subject={subject} isPartial={isPartial} />
      ) : (
        !softDelete &&
        !subject?.secrets?.length && (
          <p className="changes-empty">
            No stored value{!catalog.isAdministrator && ' that you can see'} would change.
          </p>
        )
      )}
      {note && <p className="preview-note">{note}</p>}
    </>
  );
}
