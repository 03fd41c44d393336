import type { RequestChangeJson } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { recordUrl } from '../../catalog/page-urls';
import { displayNameOf, hasSecret } from '../../catalog/records';
import { useCatalog } from '../../hooks/use-catalog';

type Change = Pick<RequestChangeJson, 'collection' | 'id'> & Partial<RequestChangeJson>;

/** Links to a record, whose page has its history even if it is deleted. Without its values it is named by its id. */
export function ChangedRecord({
  change: { collection: name, id, before, after },
}: {
  change: Change;
}): ReactNode {
  const collection = useCatalog().collections.get(name);
  if (!collection) return name;
  const { noun, primaryKey } = collection;
  const record = after ?? before;
  const byId = primaryKey.length === 0 || hasSecret(collection, primaryKey) ? noun : `${noun} ${id}`;
  const text = record ? displayNameOf(collection, record) : byId;
  return primaryKey.length > 0 ? <Link to={recordUrl(collection, String(id))}>{text}</Link> : text;
}
