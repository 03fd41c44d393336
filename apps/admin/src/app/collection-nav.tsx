import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useMemo } from 'react';
import { NavLink } from 'react-router';
import { type Entry, intoFolders, isFolder, MAX_FLAT_COLLECTIONS } from '../catalog/collection-folders';
import { groupCollections } from '../catalog/collection-groups';
import { listUrl } from '../catalog/page-urls';
import { useCatalog } from '../hooks/use-catalog';
import { useRouteParams } from '../hooks/use-route';

export function CollectionNav({ onPick }: { onPick(): void }): ReactNode {
  const catalog = useCatalog();
  const current = useRouteParams().name;
  const groups = useMemo(
    () =>
      groupCollections(catalog).map(({ title, collections }) => ({
        title,
        entries: intoFolders(collections),
      })),
    [catalog],
  );
  const isShort = catalog.collections.size <= MAX_FLAT_COLLECTIONS;

  function renderEntry(entry: Entry): ReactNode {
    if (!isFolder(entry)) {
      return (
        <NavLink key={entry.name} to={listUrl(entry)} title={entry.name} caseSensitive onClick={onPick}>
          {entry.label}
        </NavLink>
      );
    }
    const { label, collections, entries } = entry;
    return (
      <details key={collections[0].name} open={isShort || collections.some(({ name }) => name === current)}>
        <summary>
          <span>{label}</span> <small>{collections.length}</small> <ChevronRight />
        </summary>
        <div>{entries.map(renderEntry)}</div>
      </details>
    );
  }

  return (
    <nav aria-label="Collections">
      <NavLink to="/" end onClick={onPick}>
        Dashboard
      </NavLink>
      {groups.map(({ title, entries }) => (
        <Fragment key={title}>
          <p className="eyebrow">{title}</p>
          {entries.map(renderEntry)}
        </Fragment>
      ))}
    </nav>
  );
}
