import type { ComponentType } from 'react';
import { createHashRouter, type RouteObject } from 'react-router';
import { Loading } from '../components/loading';
import { NotFoundPage } from '../components/not-found-page';
import { CollectionRoute } from './collection-route';
import { ErrorPage } from './error-page';
import { SessionGate } from './session-gate';

/** Each page's script is fetched when the page is first opened. */
function page<Name extends string>(
  load: () => Promise<Record<Name, ComponentType>>,
  name: Name,
): Pick<RouteObject, 'lazy'> {
  return { lazy: async () => ({ Component: (await load())[name] }) };
}

/** Routes live in the URL's hash, so the UI needs only one path on its host, whatever the prefix. */
export function createRouter(): ReturnType<typeof createHashRouter> {
  const collectionPages = [
    { index: true, ...page(() => import('../features/record-list/list-page'), 'ListPage') },
    { path: 'new', ...page(() => import('../features/record-form/create-page'), 'CreatePage') },
    { path: 'import', ...page(() => import('../features/import/import-page'), 'ImportPage') },
    { path: 'plan', ...page(() => import('../features/query-plan/plan-page'), 'PlanPage') },
    { path: 'r/:id', ...page(() => import('../features/record-detail/record-page'), 'RecordPage') },
    { path: 'r/:id/edit', ...page(() => import('../features/record-form/edit-page'), 'EditPage') },
  ];
  const pages = [
    { index: true, ...page(() => import('../features/dashboard/dashboard-page'), 'DashboardPage') },
    { path: 'activity', ...page(() => import('../features/activity/activity-page'), 'ActivityPage') },
    { path: 'approvals', ...page(() => import('../features/approvals/inbox-page'), 'InboxPage') },
    { path: 'approvals/:id', ...page(() => import('../features/approvals/proposal-page'), 'ProposalPage') },
    { path: 'c/:collection', Component: CollectionRoute, children: collectionPages },
    { path: '*', Component: NotFoundPage },
  ];
  return createHashRouter([
    {
      Component: SessionGate,
      ErrorBoundary: ErrorPage,
      children: [{ ErrorBoundary: ErrorPage, HydrateFallback: Loading, children: pages }],
    },
  ]);
}
