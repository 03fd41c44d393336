import type { ReactNode } from 'react';
import { encodePath } from '../../api/urls';
import { groupCollections } from '../../catalog/collection-groups';
import { EmptyState } from '../../components/empty-state';
import { PageHeader } from '../../components/page-header';
import { useCatalog } from '../../hooks/use-catalog';
import { ChartCard } from '../charts/chart-card';
import { CollectionCard } from './collection-card';

/**
 * A sample costs two queries, so with more collections than this the cards show only names. Views, which may
 * be slow, are never sampled.
 */
const MAX_SAMPLED_COLLECTIONS = 30;

export function DashboardPage(): ReactNode {
  const catalog = useCatalog();
  const groups = groupCollections(catalog);
  const sampled = groups
    .flatMap(({ kind, collections }) => (kind === 'Links' ? [] : collections))
    .filter(({ primaryKey }) => primaryKey.length > 0);
  return (
    <div className="page">
      <PageHeader title="Dashboard" />
      {catalog.charts.length > 0 && (
        <div className="charts">
          {catalog.charts.map(name => (
            <ChartCard key={name} name={name} path={encodePath(name)} />
          ))}
        </div>
      )}
      {groups.map(({ title, collections }) => (
        <section className="section" key={title}>
          <h2 className="eyebrow">{title}</h2>
          <ul className="collection-cards">
            {collections.map(collection => (
              <CollectionCard
                key={collection.name}
                collection={collection}
                showSample={sampled.includes(collection) && sampled.length <= MAX_SAMPLED_COLLECTIONS}
              />
            ))}
          </ul>
        </section>
      ))}
      {catalog.collections.size === 0 && (
        <EmptyState
          title="There are no collections"
          hint="The database has no tables yet, or your role includes none."
        />
      )}
    </div>
  );
}
