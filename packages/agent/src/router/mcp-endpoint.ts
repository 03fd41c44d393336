import type { Caller } from '@coppice/core';
import type { InFlightRequests } from '../http/in-flight-requests';
import type { ApiRequest, ApiResponse } from '../http/messages';
import { ReplyError } from '../http/reply-error';
import type { McpBackend } from '../mcp/calls/session';
import { loadMcp } from '../mcp/load';
import type { RequestFacts } from './observe-requests';

export const isMcpPath = (segments: readonly string[]): boolean =>
  segments.length === 2 && segments[0] === '-' && segments[1] === 'mcp';

/** Serves `/api/-/mcp`. It is not among `ROUTES`: it speaks JSON-RPC, and each of its tools is a request to one of those. */
export function createMcpEndpoint(
  backend: McpBackend,
  inFlight: InFlightRequests,
  identify: (request: ApiRequest, facts: RequestFacts) => Promise<Caller>,
): (request: ApiRequest, facts: RequestFacts) => Promise<ApiResponse> {
  const { serveHttp } = loadMcp.http();
  return async (request, facts) => {
    facts.route = '/api/-/mcp';
    // A client asks for a stream of notifications with GET, and ends a session with DELETE. There are neither.
    if (request.host.method !== 'POST') {
      throw new ReplyError('method_not_allowed', `"${facts.route}" takes POST, not ${request.host.method}.`, {
        headers: { allow: 'POST' },
      });
    }
    return serveHttp(backend, request, await identify(request, facts), inFlight);
  };
}
