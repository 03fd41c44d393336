import { actionFormRoute, actionRoute } from './actions';
import { pruneRoute, requestChangesRoute, requestsRoute, revertAllRoute } from './activity';
import { aggregateRoute } from './aggregate';
import { deleteManyRoute, updateManyRoute } from './bulk-writes';
import { chartRoute, recordChartRoute } from './charts';
import { healthRoute } from './health';
import { historyRoute, revertRoute } from './history';
import { importRoute } from './import';
import { linkRoute, unlinkRoute } from './links';
import { listRelatedRoute, listRoute, queryRoute } from './lists';
import { createOpenApiRoute } from './openapi';
import { createRoute, deleteRoute, getRoute, updateRoute } from './records';
import type { PublicRoute, Route } from './route';
import { createViewRoute, deleteViewRoute, listViewsRoute, updateViewRoute } from './saved-views';
import { schemaRoute } from './schema';
import { searchRoute } from './search';
import { sessionRoute, signInRoute, signOutRoute } from './session';

const WRITE_PARAMETERS = ['dryRun', 'preview', 'changes'] as const;

function withWriteParameters(route: Route | PublicRoute): Route | PublicRoute {
  if (route.isPublic || route.kind === 'read') return route;
  return { ...route, parameters: [...new Set([...route.parameters, ...WRITE_PARAMETERS])] };
}

/** Every route of the REST API, in the order in which they are matched and documented. */
export const ROUTES: readonly (Route | PublicRoute)[] = [
  listRoute,
  getRoute,
  listRelatedRoute,
  createRoute,
  updateRoute,
  deleteRoute,
  updateManyRoute,
  deleteManyRoute,
  linkRoute,
  unlinkRoute,
  queryRoute,
  aggregateRoute,
  searchRoute,
  listViewsRoute,
  createViewRoute,
  updateViewRoute,
  deleteViewRoute,
  actionRoute,
  actionFormRoute,
  chartRoute,
  recordChartRoute,
  importRoute,
  historyRoute,
  revertRoute,
  revertAllRoute,
  pruneRoute,
  requestsRoute,
  requestChangesRoute,
  schemaRoute,
  createOpenApiRoute(() => ROUTES),
  sessionRoute,
  signInRoute,
  signOutRoute,
  healthRoute,
].map(withWriteParameters);
