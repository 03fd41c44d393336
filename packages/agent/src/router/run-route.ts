import { type Call, CoppiceError, type PlanStep } from '@coppice/core';
import type { ApiResponse } from '../http/messages';
import type { Reply } from '../http/reply';
import { toResponse } from '../http/responses';
import type { RouteContext } from '../http/route-context';
import { isWrite, type Route } from '../routes/route';
import { runWrite } from './run-write';

async function runWithPlan(route: Route, context: RouteContext): Promise<Reply<unknown>> {
  if (!context.api.isAdministrator) {
    throw new CoppiceError(
      'forbidden',
      'A plan shows the whole schema, so only a role with every right may ask for one.',
    );
  }
  const plan: PlanStep[] = [];
  const call: Call = { ...context.call, trace: { planOnly: false, add: step => void plan.push(step) } };
  const start = performance.now();
  const reply = await route.handle({ ...context, call });
  return { ...reply, meta: { ...reply.meta, plan, durationMs: performance.now() - start } };
}

/** Runs a route for a caller who has signed in. */
export async function runRoute(route: Route, context: RouteContext): Promise<ApiResponse> {
  const { request, parameters } = context;
  if (request.host.headers['if-match'] !== undefined && !route.checksVersion) {
    throw new CoppiceError(
      'precondition_failed',
      'If-Match is for reading, changing or deleting one record by its id. Nothing was done. Send this request without it.',
    );
  }
  if (isWrite(route)) return runWrite(route, context);
  return toResponse(await (parameters.flag('explain') ? runWithPlan(route, context) : route.handle(context)));
}
