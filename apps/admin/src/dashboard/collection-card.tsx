import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Row } from '../api/types';
import { fieldList, pathOf } from '../api/urls';
import { useCount, useRead } from '../api/use-read';
import type { Collection } from '../schema/catalog';
import { identityPaths, nameOf } from '../schema/records';
import { listPage } from '../shell/pages';

/** With `isRead`, it shows how many records there are and names the first few. */
export function CollectionCard({
  collection,
  isRead,
}: {
  collection: Collection;
  isRead: boolean;
}): ReactNode {
  const path = pathOf(collection.name);
  const first = useRead<Row[]>(
    path,
    { fields: fieldList(identityPaths(collection)), limit: 3 },
    { enabled: isRead },
  ).data;
  const total = useCount(path, {}, !!first && collection.isCountable);
  return (
    <li>
      <Link to={listPage(collection)} title={collection.name}>
        <strong>{collection.label}</strong> <small>{total?.toLocaleString('en')}</small>
        {isRead && (
          <span className="sample" aria-hidden>
            {first?.data.map((record, index) => (
              <span key={index}>{nameOf(collection, record)}</span>
            ))}
            {first?.data.length === 0 && <span className="nothing">No records yet</span>}
          </span>
        )}
      </Link>
    </li>
  );
}
