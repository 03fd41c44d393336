import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row } from '../api/types';
import { changedFields, DiffTable } from '../changes/diff-table';
import type { Collection } from '../schema/catalog';
import type { Draft } from './use-draft';

interface Props {
  collection: Collection;
  before: Row;
  after: Row;
  draft: Draft;
}

function reveal(note: HTMLElement | null): void {
  note?.scrollIntoView({ block: 'nearest' });
}

export function ConflictNote({ collection, before, after, draft }: Props): ReactNode {
  const theirs = changedFields({ before, after });
  const contested = collection.attributes.filter(
    ({ name }) => theirs.includes(name) && draft.changed.includes(name),
  );
  return (
    <div className="note warning conflict" role="alert" ref={reveal}>
      <Users />
      <div className="stack">
        <p>
          <strong>Someone else changed this record while you were editing.</strong> Nothing of yours was
          saved. The form now holds their version, with your edits on top.
        </p>
        <DiffTable collection={collection} before={before} after={after} />
        {contested.map(({ name, label }) => (
          <p key={name} className="row">
            You both changed {label}.
            <button type="button" className="button" onClick={() => draft.set(name, undefined)}>
              Keep theirs
            </button>
          </p>
        ))}
      </div>
    </div>
  );
}
