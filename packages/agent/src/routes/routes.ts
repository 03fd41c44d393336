import { actionFormRoute, actionRoute } from './actions';
import { pruneRoute, requestChangesRoute, requestsRoute, revertAllRoute } from './activity';
import { aggregateRoute } from './aggregate';
import {
  createApproveRoute,
  listProposalsRoute,
  proposalRoute,
  rejectRoute,
  withdrawRoute,
} from './approvals';
import { deleteManyRoute, updateManyRoute } from './bulk-writes';
import { chartRoute, recordChartRoute } from './charts';
import { healthRoute } from './health';
import { historyRoute, revertRoute } from './history';
import { importRoute } from './import';
import { linkRoute, unlinkRoute } from './links';
import { listRelatedRoute, listRoute, queryRoute } from './lists';
import { oidcCallbackRoute, oidcStartRoute } from './oidc';
import { createOpenApiRoute } from './openapi';
import { createRoute, deleteRoute, getRoute, updateRoute } from './records';
import { isWrite, type PublicRoute, type Route } from './route';
import { createViewRoute, deleteViewRoute, listViewsRoute, updateViewRoute } from './saved-views';
import { schemaRoute } from './schema';
import { searchRoute } from './search';
import { sessionRoute, signInRoute, signOutRoute } from './session';

const WRITE_PARAMETERS = ['dryRun', 'preview', 'changes', 'reason'] as const;

function withWriteParameters(route: Route | PublicRoute): Route | PublicRoute {
  if (route.isPublic || !isWrite(route)) return route;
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
  listProposalsRoute,
  proposalRoute,
  createApproveRoute(() => ROUTES),
  rejectRoute,
  withdrawRoute,
  schemaRoute,
  createOpenApiRoute(() => ROUTES),
  sessionRoute,
  signInRoute,
  signOutRoute,
  oidcStartRoute,
  oidcCallbackRoute,
  healthRoute,
].map(withWriteParameters);
