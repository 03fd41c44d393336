import { createContext, type ReactNode, use } from 'react';
import type { Change } from '../api/types';
import type { Link } from '../schema/catalog';
import { nameOf } from '../schema/records';
import { RelatedName } from '../values/related-name';

/** The changes of the rehearsal on show. A record that it creates cannot be looked up, as it was rolled back. */
export const Rehearsed = createContext<readonly Change[]>([]);

export function LinkedName({
  link: { target, foreignFields },
  value,
}: {
  link: Link;
  value: unknown;
}): ReactNode {
  const created = use(Rehearsed).find(
    ({ collection, before, after }) =>
      collection === target.name && !before && after?.[foreignFields[0]] === value,
  );
  if (created?.after) return `${nameOf({ ...target, primaryKey: [] }, created.after)} (new)`;
  return <RelatedName target={target} fields={foreignFields} values={[value]} />;
}
