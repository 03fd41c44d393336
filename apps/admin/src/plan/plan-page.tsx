import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { pathOf } from '../api/urls';
import { useRead } from '../api/use-read';
import { listable } from '../list/columns';
import { useListState } from '../list/use-list-state';
import { isNarrowed, listParameters } from '../list/use-records';
import { PageHead } from '../parts/page-head';
import { Pending } from '../parts/states';
import { counted } from '../schema/labels';
import { listPage, useCollection } from '../shell/pages';
import { DependencyGraph } from './dependency-graph';
import { layOut } from './lay-out';
import { PlanSteps } from './plan-steps';

export function PlanPage(): ReactNode {
  const collection = useCollection();
  const view = useListState();
  const trail = [{ label: collection.label, to: listPage(collection) + useLocation().search }];
  const query = useRead(pathOf(collection.name), {
    ...listParameters(collection, listable(collection), view),
    explain: true,
  });
  const { plan, durationMs = 0 } = query.data?.meta ?? {};
  const nodes = layOut(plan ?? []);
  const inDatabase = collection.attributes.filter(
    ({ name, column }) => column?.isComputed && nodes.get(name)?.kind !== 'handler',
  );

  return (
    <div className="page">
      <PageHead title="Dependencies and plan" trail={trail} />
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
              Every field of one page{isNarrowed(view) && ', with the list’s filter'}:{' '}
              {counted(plan.filter(({ kind }) => kind === 'statement').length, 'statement')},{' '}
              {durationMs.toFixed(1)} ms in all.
            </p>
            <PlanSteps steps={plan} />
          </section>
        </>
      ) : (
        <Pending query={query} />
      )}
    </div>
  );
}
