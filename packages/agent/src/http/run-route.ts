import { type Call, CoppiceError, type PlanStep, transact } from '@coppice/core';
import type { Context, Reply, Route } from '../routes/route';
import type { ApiResponse } from './exchange';
import { toResponse } from './responses';

async function explain(route: Route, context: Context): Promise<Reply> {
  const plan: PlanStep[] = [];
  const call: Call = { ...context.call, trace: { dry: false, add: step => void plan.push(step) } };
  const start = performance.now();
  const reply = await route.handle({ ...context, call });
  return { ...reply, meta: { ...reply.meta, plan, durationMs: performance.now() - start } };
}

/** The response is made before the commit, so a write whose reply fails is undone, and the status tells the truth. */
async function write(route: Route, context: Context): Promise<ApiResponse> {
  let reply: Reply | undefined;
  try {
    return await transact(
      context.call,
      async call => toResponse((reply = await route.handle({ ...context, call }))),
      // An action may have sent mail or charged a card, so a deadlock must not run it again.
      { retry: route.kind !== 'action' },
    );
  } catch (error) {
    reply?.stream?.destroy();
    throw error;
  }
}

/** Runs a route for a caller who has signed in. Every write's transaction is opened here. */
export async function runRoute(route: Route, context: Context): Promise<ApiResponse> {
  if (context.request.host.headers['if-match'] !== undefined) {
    throw new CoppiceError(
      'precondition_failed',
      'If-Match cannot be met, because records have no ETag. Nothing was done. Send the request without it.',
    );
  }
  if (route.kind !== 'read') return write(route, context);
  return toResponse(
    await (context.parameters.flag('explain') ? explain(route, context) : route.handle(context)),
  );
}
