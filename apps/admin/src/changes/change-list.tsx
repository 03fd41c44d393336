import { Fragment, type ReactNode } from 'react';
import type { Change } from '../api/types';
import { counted } from '../schema/labels';
import { ChangeGroupCard } from './change-group';
import { PAST } from './change-mark';
import { groupChanges } from './group-changes';
import { Rehearsed } from './linked-name';

/** What the person asked to change. Without one, every change counts as asked for. */
export interface Subject {
  collection: string;
  id?: string;
  fields?: readonly string[];
}

const ACTIONS = ['create', 'update', 'delete'] as const;

export function ChangeList({
  changes,
  subject,
}: {
  changes: readonly Change[];
  subject?: Subject;
}): ReactNode {
  if (changes.length === 0) return <p className="change-none">No stored value would change.</p>;
  const groups = groupChanges(
    changes,
    ({ collection, id }) =>
      !subject || (collection === subject.collection && (subject.id ?? String(id)) === String(id)),
  );
  const collections = new Set(changes.map(change => change.collection)).size;
  const sections = [
    { title: 'You asked for', groups: groups.filter(group => group.isDirect), asked: subject?.fields },
    { title: 'Which also changes', groups: groups.filter(group => !group.isDirect) },
  ].filter(section => section.groups.length > 0);

  return (
    <div className="changes">
      <div className="change-summary">
        <h3>
          {counted(changes.length)} {collections > 1 && <span>in {counted(collections, 'collection')}</span>}
        </h3>
        {ACTIONS.map(action => {
          const count = changes.filter(change => change.action === action).length;
          return (
            count > 0 && (
              <span key={action} className={`tally ${action}`}>
                {count.toLocaleString('en')} {PAST[action]}
              </span>
            )
          );
        })}
      </div>
      <Rehearsed value={changes}>
        <ol className="stem">
          {sections.map(({ title, groups, asked }) => (
            <Fragment key={title}>
              {sections.length > 1 && <li className="eyebrow">{title}</li>}
              {groups.map(group => (
                <ChangeGroupCard key={`${group.action} ${group.collection}`} group={group} asked={asked} />
              ))}
            </Fragment>
          ))}
        </ol>
      </Rehearsed>
    </div>
  );
}
