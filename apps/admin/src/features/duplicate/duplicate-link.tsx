import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Collection } from '../../catalog/catalog';
import { listUrl } from '../../catalog/page-urls';

export function DuplicateLink({ collection, id }: { collection: Collection; id: string }): ReactNode {
  if (!collection.allow.create) return null;
  return (
    <Link
      className="button icon"
      aria-label="Duplicate"
      title="Duplicate"
      to={`${listUrl(collection)}/new?${new URLSearchParams({ from: id })}`}
    >
      <Copy />
    </Link>
  );
}
