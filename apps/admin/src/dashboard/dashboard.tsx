import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathOf } from '../api/urls';
import { useCount } from '../api/use-read';
import { PageHead } from '../parts/page-head';
import { Empty } from '../parts/states';
import type { Collection } from '../schema/catalog';
import { useCatalog } from '../schema/use-catalog';
import { listPage } from '../shell/pages';
import { ChartCard } from './chart-card';

/** Each count is a query, so a large database gets none here. Nor does a view, whose count may be slow. */
const MOST_COUNTED = 40;

function CollectionCard({ collection, counts }: { collection: Collection; counts: boolean }): ReactNode {
  const { name, label, isCountable, primaryKey } = collection;
  const total = useCount(pathOf(name), {}, counts && isCountable && primaryKey.length > 0);
  return (
    <li>
      <Link to={listPage(collection)} title={name}>
        <span>{label}</span> <small>{primaryKey.length > 0 ? total?.toLocaleString('en') : 'no key'}</small>
      </Link>
    </li>
  );
}

export function Dashboard(): ReactNode {
  const { charts, collections } = useCatalog();
  return (
    <div className="page">
      <PageHead title="Dashboard" />
      {charts.length > 0 && (
        <div className="charts">
          {charts.map(name => (
            <ChartCard key={name} name={name} path={pathOf(name)} />
          ))}
        </div>
      )}
      {collections.size === 0 ? (
        <Empty
          title="There are no collections"
          hint="The database has no tables yet, or your role includes none."
        />
      ) : (
        <section className="section">
          <h2 className="eyebrow">Collections</h2>
          <ul className="collection-cards">
            {[...collections.values()].map(collection => (
              <CollectionCard
                key={collection.name}
                collection={collection}
                counts={collections.size <= MOST_COUNTED}
              />
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}
