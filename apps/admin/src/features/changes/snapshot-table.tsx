import type { ProposedChangeJson } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { labelOf } from '../../catalog/attributes';
import type { Collection } from '../../catalog/catalog';
import { changedFields, renderValue } from './diff-table';

/** Created or deleted records, one per row, which is easier than cards to compare with a file or a list. */
export function SnapshotTable({
  collection,
  changes,
}: {
  collection: Collection;
  changes: readonly ProposedChangeJson[];
}): ReactNode {
  const filled = new Set(changes.flatMap(changedFields));
  const columns = collection.attributes.filter(({ name }) => filled.has(name));
  const hasSecrets = changes.some(({ secrets }) => secrets?.length);
  return (
    <div className="snapshot-table" tabIndex={0} role="group" aria-label={collection.label}>
      <table className="data-table">
        <thead>
          <tr>
            {columns.map(({ name, label }) => (
              <th key={name}>{label}</th>
            ))}
            {hasSecrets && <th>Secrets, never shown</th>}
          </tr>
        </thead>
        <tbody>
          {changes.map(({ before, after, secrets }, index) => (
            <tr key={index}>
              {columns.map(column => (
                <td
                  key={column.name}
                  className={collection.nameFields.includes(column.name) ? 'name-cell' : undefined}
                >
                  {renderValue(column, before ?? after)}
                </td>
              ))}
              {hasSecrets && <td>{secrets?.map(name => labelOf(collection, name)).join(', ')}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
