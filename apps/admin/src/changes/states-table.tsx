import type { ReactNode } from 'react';
import type { Change } from '../api/types';
import type { Collection } from '../schema/catalog';
import { changedFields, showValue } from './diff-table';

/** Records that come or go, a row each, which is easier to check against a file or a list than a card each. */
export function StatesTable({
  collection,
  changes,
}: {
  collection: Collection;
  changes: readonly Change[];
}): ReactNode {
  const filled = new Set(changes.flatMap(changedFields));
  const columns = collection.attributes.filter(({ name }) => filled.has(name));
  return (
    <div className="states" tabIndex={0} role="group" aria-label={collection.label}>
      <table className="records">
        <thead>
          <tr>
            {columns.map(({ name, label }) => (
              <th key={name}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {changes.map(({ before, after }, index) => (
            <tr key={index}>
              {columns.map(column => (
                <td
                  key={column.name}
                  className={collection.nameFields.includes(column.name) ? 'name' : undefined}
                >
                  {showValue(column, (before ?? after)?.[column.name])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
