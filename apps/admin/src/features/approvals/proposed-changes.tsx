import type { ProposalJson, ProposedChangeJson } from '@coppice/agent/contract';
import { Search } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { labelOf } from '../../catalog/attributes';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount, matchesSearch } from '../../lib/labels';
import { ChangeList } from '../changes/change-list';
import { changedFields } from '../changes/diff-table';
import { type ChangeGroup, totalOf } from '../changes/group-changes';
import type { WriteSubject } from '../changes/pending-write';

/** With more changes than this, they are summed up and can be searched. */
const MANY_CHANGES = 10;

const textOf = ({ id, before, after }: ProposedChangeJson): string =>
  [id, ...Object.values(before ?? {}), ...Object.values(after ?? {})]
    .map(value => (typeof value === 'object' ? JSON.stringify(value) : value))
    .join(' ');

/** How many updates change each field, so that the odd one among thousands is not missed. */
function FieldCounts({ changes }: { changes: readonly ProposedChangeJson[] }): ReactNode {
  const { collections } = useCatalog();
  const counts = useMemo(() => {
    const byCollection = new Map<string, Map<string, number>>();
    for (const change of changes.filter(({ action }) => action === 'update')) {
      const byField = byCollection.get(change.collection) ?? new Map<string, number>();
      byCollection.set(change.collection, byField);
      for (const field of [...changedFields(change), ...(change.secrets ?? [])])
        byField.set(field, (byField.get(field) ?? 0) + 1);
    }
    return [...byCollection].filter(([, byField]) => byField.size > 0);
  }, [changes]);

  return counts.map(([name, byField]) => {
    const collection = collections.get(name);
    const parts = [...byField].map(
      ([field, count]) => `${labelOf(collection, field)} in ${formatCount(count)}`,
    );
    return (
      <p key={name} className="muted">
        Fields that change in {collection?.label ?? name}: {parts.join('; ')}.
      </p>
    );
  });
}

interface Props {
  proposal: ProposalJson;
  groups: readonly ChangeGroup[];
  subject?: WriteSubject;
}

export function ProposedChanges({ proposal: { changes, isPartial }, groups, subject }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed.trim());
  const found = useMemo(() => {
    if (!search) return undefined;
    return groups.map(group => {
      const matching = group.changes.filter(change => matchesSearch(textOf(change), search));
      return { ...group, changes: matching, count: matching.length, isLowerBound: false };
    });
  }, [groups, search]);

  if (groups.length === 0)
    return <p className="muted">No change to a stored value that you can see is listed.</p>;
  return (
    <>
      {changes.length > MANY_CHANGES && (
        <>
          <FieldCounts changes={changes} />
          <div className="row">
            <div className="search-box">
              <Search />
              <input
                type="search"
                aria-label="Find a change"
                placeholder="Find by a value or an id"
                value={typed}
                onChange={({ target }) => setTyped(target.value)}
              />
            </div>
            <span className="muted" role="status">
              {found && `${totalOf(found).toLocaleString()} of ${changes.length.toLocaleString()} found`}
            </span>
          </div>
        </>
      )}
      <ChangeList
        groups={groups}
        listed={found}
        // The page shows the request itself, which `ChangeList` would repeat for a partial one.
        subject={isPartial ? undefined : subject}
        isPartial={isPartial}
        requestTitle="Asked for"
      />
    </>
  );
}
