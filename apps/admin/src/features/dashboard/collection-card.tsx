import type { Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { listUrl } from '../../catalog/page-urls';
import { displayNameOf, identityProjection } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { formatTotal, useCount } from '../../hooks/use-count';
import { MAX_CELL_LENGTH } from '../../lib/format';

/** With `showSample`, the card also shows the record count and the names of the first few records. */
export function CollectionCard({
  collection,
  showSample,
}: {
  collection: Collection;
  showSample: boolean;
}): ReactNode {
  const path = encodePath(collection.name);
  const sample = useApiQuery<Row[]>(
    path,
    { fields: fieldsParameter(identityProjection(collection)), limit: 3, maxLength: MAX_CELL_LENGTH },
    { enabled: showSample },
  ).data;
  const total = useCount(path, {}, !!sample && collection.isCountable);
  return (
    <li>
      <Link to={listUrl(collection)} title={collection.name}>
        <strong>{collection.label}</strong> <small>{total && formatTotal(total)}</small>
        {showSample && (
          <span className="sample-records" aria-hidden>
            {sample?.data.map((record, index) => (
              <span key={index}>{displayNameOf(collection, record)}</span>
            ))}
            {sample?.data.length === 0 && <span className="placeholder-text">No records yet</span>}
          </span>
        )}
      </Link>
    </li>
  );
}
