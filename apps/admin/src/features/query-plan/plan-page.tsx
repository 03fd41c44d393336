import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { encodePath } from '../../api/urls';
import { listableAttributes } from '../../catalog/attributes';
import { listUrl } from '../../catalog/page-urls';
import { PageHeader } from '../../components/page-header';
import { QueryFallback } from '../../components/query-fallback';
import { useApiQuery } from '../../hooks/use-api-query';
import { useCollection } from '../../hooks/use-route';
import { formatCount } from '../../lib/labels';
import { formatNumber } from '../../lib/numbers';
import { useListState } from '../record-table/use-list-state';
import { isFiltered, listParameters } from '../record-table/use-records';
import { DependencyGraph } from './dependency-graph';
import { layoutGraph } from './graph-layout';
import { PlanSteps } from './plan-steps';

/** Shows the dependencies of computed fields, and the plan of the list's query (`explain=true`). */
export function PlanPage(): ReactNode {
  const collection = useCollection();
  const view = useListState(collection);
  const breadcrumbs = [{ label: collection.label, to: listUrl(collection) + useLocation().search }];
  const query = useApiQuery(encodePath(collection.name), {
    ...listParameters(collection, listableAttributes(collection), view),
    explain: true,
  });
  const { plan, durationMs = 0 } = query.data?.meta ?? {};
  const nodes = layoutGraph(plan ?? []);
  const inDatabase = collection.attributes.filter(
    ({ name, column }) => column?.isComputed && nodes.get(name)?.kind !== 'handler',
  );

  return (
    <div className="page">
      <PageHeader title="Dependencies and plan" breadcrumbs={breadcrumbs} />
      {plan ? (
        <>
          <section className="section">
            <h2>What each field is made from</h2>
            {nodes.size > 0 ? (
              <DependencyGraph nodes={nodes} />
            ) : (
              <p className="muted">No field here is computed by a handler.</p>
            )}
            {inDatabase.length > 0 && (
              <p className="muted">
                Worked out by the database: <code>{inDatabase.map(({ name }) => name).join(', ')}</code>
              </p>
            )}
          </section>
          <section className="section">
            <h2>How a page is read</h2>
            <p className="muted">
              Every field of one page{isFiltered(view) && ', with the list’s filter'}:{' '}
              {formatCount(plan.filter(({ kind }) => kind === 'statement').length, 'statement')},{' '}
              {formatNumber(durationMs.toFixed(1))} ms in all.
            </p>
            <PlanSteps steps={plan} />
          </section>
        </>
      ) : (
        <QueryFallback query={query} />
      )}
    </div>
  );
}
