import type { Row } from '@coppice/agent/contract';
import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Collection } from '../../catalog/catalog';
import { changedFields, DiffTable } from '../changes/diff-table';
import type { RecordFormState } from './use-record-form';

interface Props {
  collection: Collection;
  before: Row;
  after: Row;
  form: Pick<RecordFormState, 'changed' | 'set'>;
}

function scrollIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** The fields that differ between two reads of a record, less those that a migration has added or dropped. */
export function changedMeanwhile(before: Row, after: Row): string[] {
  return changedFields({ before, after }).filter(
    name => Object.hasOwn(before, name) && Object.hasOwn(after, name),
  );
}

/** Shows what another user changed while this form was open. */
export function ConflictAlert({ collection, before, after, form }: Props): ReactNode {
  const theirs = changedMeanwhile(before, after);
  const conflicting = collection.attributes.filter(
    ({ name }) => theirs.includes(name) && form.changed.includes(name),
  );
  return (
    <div className="alert warning conflict" role="alert" ref={scrollIntoView}>
      <Users />
      <div className="stack">
        <p>
          <strong>
            {theirs.length > 0 ? 'Someone else changed this record' : 'This record or its columns changed'}{' '}
            while you were editing.
          </strong>{' '}
          Nothing of yours was saved. The form now holds the new version, with your edits on top.
        </p>
        {theirs.length > 0 && (
          <DiffTable collection={collection} before={before} after={after} fields={theirs} />
        )}
        {conflicting.map(({ name, label }) => (
          <p key={name} className="row">
            You both changed {label}.
            <button type="button" className="button" onClick={() => form.set(name, undefined)}>
              Keep theirs
            </button>
          </p>
        ))}
      </div>
    </div>
  );
}
