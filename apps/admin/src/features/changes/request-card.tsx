import type { ReactNode } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { ChangeIcon } from './change-icon';
import { DiffTable } from './diff-table';
import type { WriteSubject } from './pending-write';

/** What the user chose and typed, in place of changes that a partial preview cannot list. */
export function RequestCard({ subject }: { subject: WriteSubject }): ReactNode {
  const { action = 'update', names = [], values, stored = null } = subject;
  const collection = useCatalog().collections.get(subject.collection);
  return (
    <li>
      <ChangeIcon action={action} />
      <div className={`change-card request ${action}`}>
        <h4>
          {collection?.label ?? subject.collection}
          <span>to {action}</span>
        </h4>
        <h5>{names.join(', ')}</h5>
        {values && Object.keys(values).length > 0 && (
          <DiffTable collection={collection} before={stored} after={values} fields={Object.keys(values)} />
        )}
      </div>
    </li>
  );
}
