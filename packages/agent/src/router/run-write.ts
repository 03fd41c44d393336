import { type Call, CoppiceError, inTransaction, type Oversight, type UnsafeHandlers } from '@coppice/core';
import { ApprovalRequired, type ApprovalsApi, type ChangeReport } from '@coppice/customizer';
import { proposalToJson } from '../approvals/proposal-to-json';
import { readRemark } from '../approvals/read-remark';
import { storeRequest } from '../approvals/stored-request';
import type { ApiResponse } from '../http/messages';
import type { Reply } from '../http/reply';
import { errorBodyOf, toResponse } from '../http/responses';
import type { RouteContext } from '../http/route-context';
import { changeToJson } from '../records/change-to-json';
import { mayRetry, type Route } from '../routes/route';

/** A preview, and a reply with `changes=true`, list this many changes and count the rest. A dry run lists them all. */
const MAX_LISTED = 10_000;

function withReport(
  reply: Reply<unknown>,
  { changes, changeId, ...rest }: ChangeReport & { changeId?: string },
): Reply<unknown> {
  return { ...reply, meta: { changeId, ...reply.meta, changes: changes.map(changeToJson), ...rest } };
}

/** Builds the response before the commit, so that a write whose reply fails is rolled back and the status matches what is stored. */
async function commit(route: Route, context: RouteContext, listsChanges: boolean): Promise<ApiResponse> {
  let reply: Reply<unknown> | undefined;
  const handle = async (call: Call): Promise<Reply<unknown>> =>
    (reply = await route.handle({ ...context, call }));

  async function handleAndReport(call: Call): Promise<Reply<unknown>> {
    const { result, ...report } = await context.api.trackChanges(call, handle, MAX_LISTED);
    // A file has no `meta` to hold the id.
    if (result.stream && report.changeId)
      return { ...result, headers: { ...result.headers, 'coppice-change-id': report.changeId } };
    return withReport(result.status === 204 ? {} : result, report);
  }

  try {
    return await inTransaction(
      context.call,
      async call => toResponse(await (listsChanges ? handleAndReport : handle)(call)),
      {
        retry: mayRetry(route),
        oversight: context.api.oversight?.watch(context.path.collection),
        unsafeHandlers: listsChanges ? { policy: 'runOnce', count: 0 } : undefined,
      },
    );
  } catch (error) {
    reply?.stream?.destroy();
    throw error;
  }
}

async function handleWithoutFile(route: Route, context: RouteContext): Promise<Reply<unknown>> {
  const reply = await route.handle(context);
  reply.stream?.destroy();
  return reply;
}

/** The reply is always JSON, and drops the route's headers, which would describe a record that was never stored. */
async function dryRun(
  route: Route,
  context: RouteContext,
  options: { unsafeHandlers: UnsafeHandlers; oversight?: Oversight; maxListed?: number },
): Promise<Reply<unknown>> {
  const { result, ...report } = await context.api.dryRun(
    context.call,
    call => handleWithoutFile(route, { ...context, call }),
    { ...options, retry: mayRetry(route) },
  );
  return withReport({ data: result.data, meta: result.meta }, report);
}

/** A preview is a dry run that can do no harm. Once either has skipped a handler, a failure no longer shows that the write would fail. */
async function tryOut(
  route: Route,
  context: RouteContext,
  isPreview: boolean,
  isHeld = true,
): Promise<Reply<unknown>> {
  const unsafeHandlers: UnsafeHandlers = { policy: isPreview ? 'skip' : 'run', count: 0 };
  try {
    const reply = await dryRun(route, context, {
      unsafeHandlers,
      oversight: context.api.oversight?.watch(context.path.collection, { isHeld }),
      maxListed: isPreview ? MAX_LISTED : undefined,
    });
    return unsafeHandlers.count > 0 ? { meta: { ...reply.meta, isPartial: true } } : reply;
  } catch (error) {
    if (unsafeHandlers.count === 0 || !(error instanceof CoppiceError) || error.status === 503) throw error;
    const isRefusal = error.status < 500 && error.code !== 'no_dry_run';
    return { meta: { changes: [], isPartial: true, refusal: isRefusal ? errorBodyOf(error) : undefined } };
  }
}

async function propose(
  route: Route,
  context: RouteContext,
  { writes }: ApprovalRequired,
): Promise<Reply<unknown>> {
  const { api, call, path, parameters, request } = context;
  let previewed: Reply<unknown> = {};
  const { proposal, refusal } = await (api.approvals as ApprovalsApi).propose(call, {
    collection: path.collection,
    reason: readRemark(parameters, 'reason'),
    request: storeRequest(route, context),
    heldAt: writes,
    retry: mayRetry(route),
    run: async inside => (previewed = await handleWithoutFile(route, { ...context, call: inside })),
  });
  if (!proposal) return parameters.flag('changes') ? withReport(previewed, { changes: [] }) : previewed;
  return {
    status: 202,
    headers: { location: `${request.base}/-/approvals/${proposal.id}` },
    data: proposalToJson(proposal),
    meta: refusal && { refusal: errorBodyOf(refusal) },
  };
}

/** Runs a write or an action: for real, as a dry run, or as a proposal if it needs approval. Every write starts here. */
export async function runWrite(route: Route, context: RouteContext): Promise<ApiResponse> {
  const { parameters } = context;
  const isPreview = parameters.flag('preview');
  const isDryRun = parameters.flag('dryRun');
  const listsChanges = parameters.flag('changes');
  try {
    return isPreview || isDryRun
      ? toResponse(await tryOut(route, context, isPreview))
      : await commit(route, context, listsChanges);
  } catch (error) {
    if (!(error instanceof ApprovalRequired)) throw error;
    if (!isPreview && !isDryRun) return toResponse(await propose(route, context, error));
    // A dry run would run the handlers that must wait for the approval, so it becomes a preview.
    const reply = await tryOut(route, context, true, false);
    return toResponse({ ...reply, meta: { ...reply.meta, needsApproval: true } });
  }
}
