import type { ProposalJson } from '@coppice/agent/contract';
import { type ReactNode, useMemo } from 'react';
import { WarningAlert } from '../../components/alerts';
import { useCatalog } from '../../hooks/use-catalog';
import { ListedChangesContext } from '../changes/foreign-key-value';
import { groupChanges } from '../changes/group-changes';
import type { WriteSubject } from '../changes/pending-write';
import { SideEffects } from '../changes/side-effects';
import { ProposedChanges } from './proposed-changes';
import { ProposedRecords } from './proposed-records';
import { RequestedWrite } from './requested-write';

/** What was asked for, by which the lists tell it from side effects. All that an action changes counts as asked for. */
function subjectOf({ writes, via }: ProposalJson): WriteSubject | undefined {
  if (writes.length === 0 || writes.some(({ kind }) => kind === 'action')) return undefined;
  const isRevert = via?.type === 'revert';
  const related = writes.map(({ collection, kind, values }) => ({
    collection,
    action: kind as WriteSubject['action'],
    values: isRevert || values.length === 0 ? undefined : Object.assign({}, ...values),
  }));
  return { collection: writes[0].collection, isRevert, related };
}

/** What a proposal asks for, and what that changes. */
export function ProposalEffect({ proposal }: { proposal: ProposalJson }): ReactNode {
  const catalog = useCatalog();
  const { status, writes, isPartial, recordCount } = proposal;
  const subject = useMemo(() => subjectOf(proposal), [proposal]);
  const groups = useMemo(() => groupChanges(catalog, proposal, subject), [catalog, proposal, subject]);
  const isPending = status === 'pending';
  const wholeTitle = isPending ? 'What will change' : 'The changes that were proposed';
  return (
    <ListedChangesContext value={{ groups, hasRealKeys: subject?.isRevert }}>
      {isPartial && (
        <WarningAlert
          title="Not all of its effect is known."
          text={`The application’s own code could not be tried out first. It runs only on approval, and may change more than is shown, or act outside the database.${isPending && recordCount ? ' The approval is refused if any of the records below has changed.' : ''}`}
        />
      )}
      <SideEffects
        meta={proposal}
        groups={groups}
        isRevert={subject?.isRevert}
        isSaved={status === 'approved'}
      />
      {(!isPartial || groups.length > 0) && (
        <>
          <h2>{isPartial ? 'The changes that are known' : wholeTitle}</h2>
          <ProposedChanges proposal={proposal} groups={groups} subject={subject} />
        </>
      )}
      {writes.length > 0 && (
        <>
          <h2>The request</h2>
          <ol className="timeline" aria-label="The request">
            {writes.map((write, index) => (
              <RequestedWrite key={index} write={write} />
            ))}
          </ol>
        </>
      )}
      {!!recordCount && (
        <>
          <h2>Its records, as they were when it was proposed</h2>
          <ProposedRecords proposal={proposal} />
        </>
      )}
    </ListedChangesContext>
  );
}
