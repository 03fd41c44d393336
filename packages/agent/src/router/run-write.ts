import { type Call, CoppiceError, inTransaction, type UnsafeHandlers } from '@coppice/core';
import type { ChangeReport } from '@coppice/customizer';
import type { ApiResponse } from '../http/messages';
import type { Reply } from '../http/reply';
import { errorBodyOf, toResponse } from '../http/responses';
import type { RouteContext } from '../http/route-context';
import { changeToJson } from '../records/change-to-json';
import type { Route } from '../routes/route';

/** A preview, and a reply with `changes=true`, list this many changes and count the rest. A dry run lists them all. */
const MAX_LISTED = 10_000;

/** An action may have sent mail or charged a card, so a deadlock must not run it again. */
const mayRetry = (route: Route): boolean => route.kind !== 'action';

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
        unsafeHandlers: listsChanges ? { policy: 'runOnce', count: 0 } : undefined,
      },
    );
  } catch (error) {
    reply?.stream?.destroy();
    throw error;
  }
}

/** The reply is always JSON, and drops the route's headers, which would describe a record that was never stored. */
async function dryRun(
  route: Route,
  context: RouteContext,
  options: { unsafeHandlers: UnsafeHandlers; maxListed?: number },
): Promise<Reply<unknown>> {
  const { result, ...report } = await context.api.dryRun(
    context.call,
    async call => {
      const reply = await route.handle({ ...context, call });
      reply.stream?.destroy();
      return reply;
    },
    { ...options, retry: mayRetry(route) },
  );
  return withReport({ data: result.data, meta: result.meta }, report);
}

/** A preview is a dry run that can do no harm. Once either has skipped a handler, a failure no longer shows that the write would fail. */
async function tryOut(route: Route, context: RouteContext, isPreview: boolean): Promise<Reply<unknown>> {
  const unsafeHandlers: UnsafeHandlers = { policy: isPreview ? 'skip' : 'run', count: 0 };
  try {
    const reply = await dryRun(route, context, {
      unsafeHandlers,
      maxListed: isPreview ? MAX_LISTED : undefined,
    });
    return unsafeHandlers.count > 0 ? { meta: { ...reply.meta, isPartial: true } } : reply;
  } catch (error) {
    if (unsafeHandlers.count === 0 || !(error instanceof CoppiceError) || error.status === 503) throw error;
    const isRefusal = error.status < 500 && error.code !== 'no_dry_run';
    return { meta: { changes: [], isPartial: true, refusal: isRefusal ? errorBodyOf(error) : undefined } };
  }
}

/** Runs a write or an action, for real or as a dry run. Every write's transaction is opened here. */
export async function runWrite(route: Route, context: RouteContext): Promise<ApiResponse> {
  const { parameters } = context;
  const [isPreview, isDryRun, listsChanges] = (['preview', 'dryRun', 'changes'] as const).map(name =>
    parameters.flag(name),
  );
  return isPreview || isDryRun
    ? toResponse(await tryOut(route, context, isPreview))
    : commit(route, context, listsChanges);
}
