import { ByteBudget, type Caller, CoppiceError } from '@coppice/core';
import { createMcpHandler, INVALID_REQUEST, PARSE_ERROR } from '@modelcontextprotocol/server';
import type { InFlightRequests } from '../../http/in-flight-requests';
import type { ApiRequest, ApiResponse } from '../../http/messages';
import { readRecordsBody } from '../../http/read-body';
import { toResponse } from '../../http/responses';
import { clientLeftError } from '../../http/watch-client';
import type { McpBackend } from '../calls/session';
import { createServer } from './create-server';

/** The SDK gets only the headers of its protocol, and so no credentials. */
const PROTOCOL_HEADER = /^(accept|content-type|mcp-.+)$/;

function refuse(code: number, message: string): ApiResponse {
  return toResponse({
    status: 400,
    json: JSON.stringify({ jsonrpc: '2.0', id: null, error: { code, message } }),
  });
}

/** The SDK takes a request of the Fetch API, whose URL it does not use. */
function toFetchRequest({ host, outgoing }: ApiRequest): Request {
  const client = new AbortController();
  outgoing.once('close', () => outgoing.writableEnded || client.abort());
  const headers = Object.entries(host.headers)
    .filter(([name]) => PROTOCOL_HEADER.test(name))
    .map(([name, value]): [string, string] => [name, String(value)]);
  return new Request('http://localhost/api/-/mcp', { method: 'POST', headers, signal: client.signal });
}

async function answer(
  backend: McpBackend,
  request: ApiRequest,
  caller: Caller,
  message: unknown,
): Promise<ApiResponse> {
  // A batch would multiply every bound on a request. The protocol has had none since 2025-06-18.
  if (Array.isArray(message))
    return refuse(INVALID_REQUEST, 'Send one message in each request, not a batch.');
  const session = { backend, caller, isReadOnly: false, requestId: request.id };
  const handler = createMcpHandler(() => createServer(session), { keepAliveMs: 0 });
  // The SDK stops a call when this request's signal fires, which it does only as long as the request is referred to.
  const fetchRequest = toFetchRequest(request);
  const response = await handler.fetch(fetchRequest, { parsedBody: message });
  // The server declares no notifications, so each of its streams ends after one answer.
  const json = await response.text();
  if (fetchRequest.signal.aborted) throw clientLeftError();
  const type = response.headers.get('content-type') ?? 'text/plain';
  return toResponse({ status: response.status, headers: { 'content-type': type }, json });
}

/** Answers one message of streamable HTTP. Nothing is kept between two, so any agent can answer the next. */
export async function serveHttp(
  backend: McpBackend,
  request: ApiRequest,
  caller: Caller,
  inFlight: InFlightRequests,
): Promise<ApiResponse> {
  // As on any route, a caller without a role is refused before the body is read.
  await backend.apiFor(caller);
  const budget = new ByteBudget(backend.limits.readSize);
  try {
    return await answer(
      backend,
      request,
      caller,
      await readRecordsBody(request, backend.limits, inFlight, budget),
    );
  } catch (error) {
    if (error instanceof CoppiceError && error.code === 'invalid_json')
      return refuse(PARSE_ERROR, error.message);
    throw error;
  } finally {
    budget.release();
  }
}
