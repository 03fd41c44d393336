import { Fragment, type ReactNode } from 'react';
import { formatCount } from '../../lib/labels';
import { ChangeGroupCard } from './change-group-card';
import { ListedChangesContext } from './foreign-key-value';
import { type ChangeGroup, totalOf } from './group-changes';
import type { WriteSubject } from './pending-write';
import { RequestCard } from './request-card';

const CHANGE_ACTIONS = ['create', 'update', 'delete'] as const;

function Totals({ groups }: { groups: readonly ChangeGroup[] }): ReactNode {
  const collections = new Set(groups.map(group => group.collection));
  return (
    <div className="change-summary">
      <h3>
        {groups.some(group => group.isLowerBound) && 'At least '}
        {formatCount(totalOf(groups))}{' '}
        {collections.size > 1 && !collections.has(undefined) && (
          <span>in {formatCount(collections.size, 'collection')}</span>
        )}
      </h3>
      {CHANGE_ACTIONS.flatMap(action =>
        [
          ...new Set(groups.flatMap(group => (group.action === action && group.count > 0 ? group.verb : []))),
        ].map(verb => (
          <span key={verb} className={`change-count ${action}`}>
            {totalOf(groups.filter(group => group.verb === verb)).toLocaleString()} {verb}
          </span>
        )),
      )}
    </div>
  );
}

/** The fields that were typed for a group's records, or undefined if none were. */
function typedFields({ collection, action }: ChangeGroup, subject: WriteSubject): string[] | undefined {
  const typed = [subject, ...(subject.related ?? []).filter(each => each.action === action)].flatMap(each =>
    each.collection === collection && each.values ? [each.values] : [],
  );
  return typed.length > 0 ? typed.flatMap(values => Object.keys(values)) : undefined;
}

/** The record, unless only its related records are changed, and then each of those. */
function requestsOf(subject: WriteSubject): WriteSubject[] {
  const { action, values = {}, related = [] } = subject;
  const isUntouched = action === 'update' && related.length > 0 && Object.keys(values).length === 0;
  return isUntouched ? [...related] : [subject, ...related];
}

interface Props {
  groups: readonly ChangeGroup[];
  subject?: WriteSubject;
  isPartial?: boolean;
  isSaved?: boolean;
  /** The groups to list, if a search has narrowed them. */
  listed?: readonly ChangeGroup[];
  requestTitle?: string;
}

export function ChangeList({
  groups,
  subject,
  isPartial,
  isSaved,
  listed = groups,
  requestTitle = 'You asked for',
}: Props): ReactNode {
  const visible = listed.filter(group => group.collection !== undefined && group.count > 0);
  const requested = visible.filter(group => group.isRequested);
  // A partial preview leaves out the fields whose handlers it skipped, and all that an override would write.
  const showsRequest = isPartial && subject && (subject.values || requested.length === 0);
  const hasRealKeys = !!(isSaved || subject?.isRevert);

  const cardsOf = (section: readonly ChangeGroup[]): ReactNode[] =>
    section.map(group => (
      <ChangeGroupCard
        key={`${group.verb} ${group.isCascade} ${group.collection}`}
        group={group}
        requestedFields={group.isRequested && subject ? typedFields(group, subject) : undefined}
        hasRealKeys={hasRealKeys}
      />
    ));
  const sections = [
    {
      title: requestTitle,
      cards: showsRequest
        ? requestsOf(subject).map((each, index) => <RequestCard key={index} subject={each} />)
        : cardsOf(requested),
    },
    {
      title: isSaved ? 'Which also changed' : 'Which also changes',
      cards: cardsOf(visible.filter(group => !group.isRequested)),
    },
  ].filter(({ cards }) => cards.length > 0);

  return (
    <div className="changes">
      {!isPartial && <Totals groups={groups} />}
      <ListedChangesContext value={{ groups, hasRealKeys }}>
        <ol className="timeline">
          {sections.map(({ title, cards }) => (
            <Fragment key={title}>
              {(sections.length > 1 || showsRequest) && <li className="eyebrow">{title}</li>}
              {cards}
            </Fragment>
          ))}
        </ol>
      </ListedChangesContext>
    </div>
  );
}
