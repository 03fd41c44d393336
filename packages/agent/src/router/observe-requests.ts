import {
  type Caller,
  ERROR_STATUS,
  failSpan,
  inSpan,
  type Logger,
  type Span,
  SPAN_KIND,
  type Tracer,
} from '@coppice/core';
import type { ApiRequest, ApiResponse } from '../http/messages';
import type { RequestLogEntry } from '../options/options';

/** What the router has learnt of a request so far. It holds no record's id or value. */
export interface RequestFacts {
  route?: string;
  collection?: string;
  caller?: Caller;
  code?: RequestLogEntry['code'];
  requestId?: string;
}

export type HandleRequest = (request: ApiRequest, facts: RequestFacts) => Promise<ApiResponse>;

export interface Observers {
  readonly logger: Logger;
  readonly requestLog?: (entry: RequestLogEntry) => unknown;
  readonly tracer?: Tracer;
}

function withLog(
  handle: HandleRequest,
  requestLog: NonNullable<Observers['requestLog']>,
  logger: Logger,
): HandleRequest {
  return async (request, facts) => {
    const [time, start] = [new Date().toISOString(), performance.now()];
    const response = await handle(request, facts);
    const log = (): void => {
      const isCutShort = typeof response.body === 'object' && !response.body.readableEnded;
      const {
        route,
        collection,
        caller,
        code = isCutShort ? 'client_closed' : undefined,
        requestId = request.id,
      } = facts;
      const entry: RequestLogEntry = {
        time,
        requestId,
        caller: caller && { id: caller.id, email: caller.email, role: caller.role },
        method: request.host.method,
        route,
        collection,
        status: isCutShort && code ? ERROR_STATUS[code] : response.status,
        code,
        durationMs: Math.round((performance.now() - start) * 10) / 10,
      };
      new Promise(resolve => resolve(requestLog(entry))).catch(error =>
        logger('Error', 'requestLog failed.', error),
      );
    };
    if (typeof response.body === 'object') response.body.once('close', log);
    else log();
    return response;
  };
}

function withSpan(handle: HandleRequest, tracer: Tracer): HandleRequest {
  async function handleIn(span: Span, request: ApiRequest, facts: RequestFacts): Promise<ApiResponse> {
    const response = await handle(request, facts);
    const { route, collection, caller, code } = facts;
    if (route) span.updateName(`${request.host.method} ${route}`);
    span.setAttributes({
      'http.request.method': request.host.method,
      'http.route': route,
      'http.response.status_code': response.status,
      'coppice.collection': collection,
      'coppice.role': caller?.role,
    });
    if (response.status >= 500) failSpan(span, code ?? String(response.status));
    return response;
  }
  return (request, facts) =>
    inSpan(tracer, request.host.method, { kind: SPAN_KIND.server }, span => handleIn(span, request, facts));
}

/** Adds the request log and the request's span. With neither, it returns `handle` itself. */
export function observeRequests(
  handle: HandleRequest,
  { logger, requestLog, tracer }: Observers,
): HandleRequest {
  const logged = requestLog ? withLog(handle, requestLog, logger) : handle;
  return tracer ? withSpan(logged, tracer) : logged;
}
