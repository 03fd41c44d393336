import { CoppiceError, PROPOSAL_STATUSES, type ProposalStatus } from '@coppice/core';
import type { ApprovalsApi, Proposal, RoleApi, Runnable } from '@coppice/customizer';
import { proposalToJson } from '../approvals/proposal-to-json';
import { readRemark } from '../approvals/read-remark';
import { type StoredRequest, withStoredRequest } from '../approvals/stored-request';
import type { ProposalJson } from '../contract';
import type { Reply } from '../http/reply';
import { parameterError } from '../http/request-parameters';
import type { RouteContext } from '../http/route-context';
import { listOf, ref, TEXT } from '../openapi/json-schema';
import type { Operation, OperationLister } from '../openapi/operation';
import { authorizeRoute } from './authorize-route';
import { readPageRequest } from './history';
import { mayRetry, type PublicRoute, type Route } from './route';

function approvalsOf({ api }: RouteContext): ApprovalsApi {
  if (api.approvals) return api.approvals;
  throw new CoppiceError(
    'not_found',
    'No proposals are kept. The option approvals of createAgent turns them on.',
  );
}

const ifKept =
  (summary: string, operation: Partial<Operation> = {}): OperationLister =>
  ({ approvals }) =>
    approvals ? [{ summary, data: ref('Proposal'), ...operation }] : [];

const replyWith = async (proposal: Promise<Proposal>): Promise<Reply<ProposalJson>> => ({
  data: proposalToJson(await proposal),
});

async function listProposals(context: RouteContext): Promise<Reply<ProposalJson[]>> {
  const { call, parameters } = context;
  const approvals = approvalsOf(context);
  const status = (parameters.text('status') || undefined) as ProposalStatus | undefined;
  if (status && !PROPOSAL_STATUSES.includes(status))
    throw parameterError('status', `one of ${PROPOSAL_STATUSES.join(', ')}`, status);
  const isOwn = parameters.get('own') === undefined ? undefined : parameters.flag('own');
  const { entries, nextCursor } = await approvals.list(call, { status, isOwn }, readPageRequest(context));
  return { data: entries.map(proposalToJson), meta: { nextCursor } };
}

/** The stored request, to be run by its own route with the proposer's rights. Its reply goes to no one. */
function reopen(
  routes: readonly (Route | PublicRoute)[],
  context: RouteContext,
  stored: StoredRequest,
  api: RoleApi,
): Runnable {
  const route = routes.find(({ method, path }) => method === stored.method && path === stored.route) as Route;
  return {
    retry: mayRetry(route),
    async run(call) {
      const { handle } = authorizeRoute(route, api, stored.path.collection);
      (await withStoredRequest(route, stored, { ...context, api, call }, handle)).stream?.destroy();
    },
  };
}

export const listProposalsRoute: Route = {
  method: 'GET',
  path: '/-/approvals',
  kind: 'read',
  parameters: ['status', 'own', 'limit', 'cursor', 'timezone'],
  openapi: ifKept('List proposals', { data: listOf(ref('Proposal')), meta: { nextCursor: TEXT } }),
  handle: listProposals,
};

export const proposalRoute: Route = {
  method: 'GET',
  path: '/-/approvals/:proposalId',
  kind: 'read',
  parameters: ['timezone'],
  openapi: ifKept('Read a proposal, with all of its changes'),
  handle: context => replyWith(approvalsOf(context).get(context.call, context.path.proposalId)),
};

/** `getRoutes` is a function because the list of routes includes this one. */
export function createApproveRoute(getRoutes: () => readonly (Route | PublicRoute)[]): Route {
  return {
    method: 'POST',
    path: '/-/approvals/:proposalId/approve',
    kind: 'control',
    parameters: ['comment', 'timezone'],
    body: 'parameters',
    openapi: ifKept('Approve a proposal, and so run its request'),
    handle(context) {
      const { call, path, parameters } = context;
      return replyWith(
        approvalsOf(context).approve(
          call,
          path.proposalId,
          readRemark(parameters, 'comment'),
          (stored, api) => reopen(getRoutes(), context, stored as StoredRequest, api),
        ),
      );
    },
  };
}

export const rejectRoute: Route = {
  method: 'POST',
  path: '/-/approvals/:proposalId/reject',
  kind: 'control',
  parameters: ['comment', 'timezone'],
  body: 'parameters',
  openapi: ifKept('Reject a proposal'),
  handle(context) {
    const { call, path, parameters } = context;
    return replyWith(approvalsOf(context).reject(call, path.proposalId, readRemark(parameters, 'comment')));
  },
};

export const withdrawRoute: Route = {
  method: 'DELETE',
  path: '/-/approvals/:proposalId',
  kind: 'control',
  parameters: ['timezone'],
  openapi: ifKept('Withdraw a proposal of your own'),
  handle: context => replyWith(approvalsOf(context).withdraw(context.call, context.path.proposalId)),
};
