import { ChevronRight } from 'lucide-react';
import { Fragment, lazy, type ReactNode, Suspense, useMemo } from 'react';
import { NavLink } from 'react-router';
import { type Entry, intoFolders, isFolder, MAX_FLAT_COLLECTIONS } from '../catalog/collection-folders';
import { type CollectionGroup, groupCollections } from '../catalog/collection-groups';
import { listUrl } from '../catalog/page-urls';
import { useCatalog } from '../hooks/use-catalog';
import { useRouteParams } from '../hooks/use-route';
import { capitalize } from '../lib/labels';

const WaitingCount = lazy(() => import('../features/approvals/waiting-count'));

/** Folders never undo a place that the application has given. */
function entriesOf({ kind, collections }: CollectionGroup): Entry[] {
  if (!kind && collections.length <= MAX_FLAT_COLLECTIONS) return collections;
  const placed = collections.filter(({ display }) => display?.order !== undefined);
  return [...placed, ...intoFolders(collections.slice(placed.length))];
}

export function CollectionNav({ onPick }: { onPick(): void }): ReactNode {
  const catalog = useCatalog();
  const current = useRouteParams().name;
  const groups = useMemo(
    () => groupCollections(catalog).map(group => ({ ...group, entries: entriesOf(group) })),
    [catalog],
  );
  const isShort = catalog.collections.size <= MAX_FLAT_COLLECTIONS;

  function renderEntry(entry: Entry, folder?: string): ReactNode {
    if (!isFolder(entry)) {
      // The folder's name is not repeated, or the sidebar would cut off the part that differs.
      const rest = folder && entry.label.startsWith(`${folder} `) && entry.label.slice(folder.length + 1);
      return (
        <NavLink
          aria-label={rest ? entry.label : undefined}
          key={entry.name}
          to={listUrl(entry)}
          title={entry.name}
          caseSensitive
          onClick={onPick}
        >
          {rest ? capitalize(rest) : entry.label}
        </NavLink>
      );
    }
    const { label, collections, entries } = entry;
    return (
      <details key={collections[0].name} open={isShort || collections.some(({ name }) => name === current)}>
        <summary>
          <span>{label}</span> <small>{collections.length}</small> <ChevronRight />
        </summary>
        <div>{entries.map(each => renderEntry(each, label))}</div>
      </details>
    );
  }

  return (
    <nav aria-label="Collections">
      <NavLink to="/" end onClick={onPick}>
        Dashboard
      </NavLink>
      {catalog.hasHistory && (
        <NavLink to="/activity" onClick={onPick}>
          Activity
        </NavLink>
      )}
      {catalog.hasApprovals && (
        <NavLink to="/approvals" onClick={onPick}>
          Approvals{' '}
          <Suspense>
            <WaitingCount />
          </Suspense>
        </NavLink>
      )}
      {groups.map(({ title, entries }) => (
        <Fragment key={title}>
          <p className="eyebrow">{title}</p>
          {entries.map(each => renderEntry(each))}
        </Fragment>
      ))}
    </nav>
  );
}
