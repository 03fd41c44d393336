import { Fragment, type ReactNode } from 'react';
import { NavLink } from 'react-router';
import { shelvesOf } from '../schema/shelves';
import { useCatalog } from '../schema/use-catalog';
import { listPage } from './pages';

export function CollectionNav({ onPick }: { onPick(): void }): ReactNode {
  return (
    <nav aria-label="Collections" onClick={onPick}>
      <NavLink to="/" end>
        Dashboard
      </NavLink>
      {shelvesOf(useCatalog()).map(({ title, collections }) => (
        <Fragment key={title}>
          <p className="eyebrow">{title}</p>
          {collections.map(collection => (
            <NavLink key={collection.name} to={listPage(collection)} title={collection.name} caseSensitive>
              {collection.label}
            </NavLink>
          ))}
        </Fragment>
      ))}
    </nav>
  );
}
