import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { RelatedRecordName } from '../../components/values/related-record-name';
import { Value } from '../../components/values/value';
import type { FieldConflict, RecordField } from './field-write';
import './conflict-choice.css';

interface Props {
  field: RecordField;
  conflict: FieldConflict;
  mine: unknown;
  onKeepTheirs(): void;
  onSaveMine(): void;
}

/** Shows another user's value beside this user's, to choose between them. */
export function ConflictChoice({ field, conflict, mine, onKeepTheirs, onSaveMine }: Props): ReactNode {
  const { column, relation } = field.attribute;
  const show = (value: unknown): ReactNode =>
    relation && value != null ? (
      <RelatedRecordName target={relation.target} fields={relation.foreignFields} values={[value]} />
    ) : (
      <Value type={column} value={value} record={field.record} />
    );

  return (
    <div className="alert warning conflict-choice" role="alert">
      <Users />
      <div>
        <p>{conflict.message}</p>
        <dl tabIndex={0}>
          <dt>Theirs</dt>
          <dd>{show(conflict.current)}</dd>
          <dt>Yours</dt>
          <dd>{show(mine)}</dd>
        </dl>
        <div className="row">
          <button type="button" className="button" onClick={onKeepTheirs}>
            Keep theirs
          </button>
          <button type="button" className="button" onClick={onSaveMine}>
            Save mine
          </button>
        </div>
      </div>
    </div>
  );
}
