import { createHashRouter } from 'react-router';
import { ImportPage } from './csv/import-page';
import { Dashboard } from './dashboard/dashboard';
import { CreatePage } from './form/create-page';
import { EditPage } from './form/edit-page';
import { ListPage } from './list/list-page';
import { PlanPage } from './plan/plan-page';
import { RecordPage } from './record/record-page';
import { SessionGate } from './session/session-gate';
import { CollectionRoute } from './shell/collection-route';
import { Crashed, NotFound } from './shell/dead-ends';

/** Pages live in the fragment, so the UI takes one path of its host, whatever the prefix. */
export function createRouter(): ReturnType<typeof createHashRouter> {
  const collectionPages = [
    { index: true, Component: ListPage },
    { path: 'new', Component: CreatePage },
    { path: 'import', Component: ImportPage },
    { path: 'plan', Component: PlanPage },
    { path: 'r/:id', Component: RecordPage },
    { path: 'r/:id/edit', Component: EditPage },
  ];
  const pages = [
    { index: true, Component: Dashboard },
    { path: 'c/:collection', Component: CollectionRoute, children: collectionPages },
    { path: '*', Component: NotFound },
  ];
  return createHashRouter([
    {
      Component: SessionGate,
      ErrorBoundary: Crashed,
      children: [{ ErrorBoundary: Crashed, children: pages }],
    },
  ]);
}
