import type { ReactNode } from 'react';
import { pathOf } from '../api/urls';
import { PageHead } from '../parts/page-head';
import { Empty } from '../parts/states';
import { shelvesOf } from '../schema/shelves';
import { useCatalog } from '../schema/use-catalog';
import { ChartCard } from './chart-card';
import { CollectionCard } from './collection-card';

/** Each card takes two queries, so a large database gets names alone. So do views, which may be slow. */
const MOST_READ = 30;

export function Dashboard(): ReactNode {
  const catalog = useCatalog();
  return (
    <div className="page">
      <PageHead title="Dashboard" />
      {catalog.charts.length > 0 && (
        <div className="charts">
          {catalog.charts.map(name => (
            <ChartCard key={name} name={name} path={pathOf(name)} />
          ))}
        </div>
      )}
      {shelvesOf(catalog).map(({ title, collections }) => (
        <section className="section" key={title}>
          <h2 className="eyebrow">{title}</h2>
          <ul className="collection-cards">
            {collections.map(collection => (
              <CollectionCard
                key={collection.name}
                collection={collection}
                isRead={title === 'Collections' && collections.length <= MOST_READ}
              />
            ))}
          </ul>
        </section>
      ))}
      {catalog.collections.size === 0 && (
        <Empty
          title="There are no collections"
          hint="The database has no tables yet, or your role includes none."
        />
      )}
    </div>
  );
}
