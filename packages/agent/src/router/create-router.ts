import { randomUUID } from 'node:crypto';
import {
  ByteBudget,
  type Caller,
  Cancellation,
  CoppiceError,
  type Environment,
  isRecord,
  kindOf,
  messageOf,
  quote,
  sharedTurn,
  type Spool,
} from '@coppice/core';
import type { InFlightRequests } from '../http/in-flight-requests';
import { isKnownTimeZone } from '../http/is-known-time-zone';
import type { ApiRequest, ApiResponse } from '../http/messages';
import { readBytesBody, readCredentialsBody, readParametersBody, readRecordsBody } from '../http/read-body';
import { parameterError, RequestParameters } from '../http/request-parameters';
import { errorResponse, toResponse, withoutBody } from '../http/responses';
import type { RouteContext } from '../http/route-context';
import { startDownload } from '../http/start-download';
import { decodeSegment, parseQueryString, splitUrl } from '../http/url';
import { watchClient } from '../http/watch-client';
import type { McpBackend } from '../mcp/calls/session';
import { authorizeRoute } from '../routes/authorize-route';
import type { Route, RouterRuntime } from '../routes/route';
import { type SignIn, unauthenticatedError } from '../sign-in/create-sign-in';
import { matchRoute } from './match-route';
import { createMcpEndpoint, isMcpPath } from './mcp-endpoint';
import { type HandleRequest, observeRequests, type Observers, type RequestFacts } from './observe-requests';
import { runRoute } from './run-route';
import { streamProgress } from './stream-progress';

/** The REST API, independent of any web framework. A mount connects it to one. */
export interface ApiRouter {
  /** Never rejects: a failure is a response too. */
  handle(request: ApiRequest): Promise<ApiResponse>;
  /** Whether a URL below `/api` names a collection or a route under `/-/`. */
  ownsUrl(url: string): boolean;
  /** The other sites from which the admin UI may load images. */
  imageOrigins(): readonly string[];
  readonly mcpBackend: McpBackend;
}

interface RouterOptions extends Environment, Observers, Pick<ApiRouter, 'imageOrigins'> {
  readonly signIn: SignIn;
  readonly mcp: boolean;
  readonly inFlight: InFlightRequests;
  /** Throws unless the agent is taking requests. */
  readonly requireRuntime: () => RouterRuntime;
  readonly hasCollection: (name: string) => boolean;
}

const BODY_READERS = { records: readRecordsBody, parameters: readParametersBody, bytes: readBytesBody };

function readParameters(route: Route, query: string, body: unknown): RequestParameters {
  const entries = parseQueryString(query);
  if (route.body !== 'parameters') return new RequestParameters(entries, route.parameters);
  if (isRecord(body)) return new RequestParameters([...entries, ...Object.entries(body)], route.parameters);
  throw new CoppiceError(
    'invalid_parameter',
    `The body must be an object of parameters, not ${kindOf(body)}.`,
  );
}

function withTimeZone(caller: Caller, timezone: string | undefined): Caller {
  if (timezone === undefined) return caller;
  if (isKnownTimeZone(timezone)) return { ...caller, timezone };
  throw parameterError('timezone', 'an IANA name such as Europe/Paris', timezone);
}

/** How many leading segments of a path are names and not ids. */
function countNameSegments([first, second]: readonly string[]): number {
  if (first !== '-') return 1;
  return second === 'history' ? 3 : 4;
}

export function createRouter(options: RouterOptions): ApiRouter {
  const { limits, logger, signIn, inFlight, requireRuntime, hasCollection } = options;

  /**
   * Logs only the first segments of the path: ids and filters hold record values, which must stay out of
   * logs.
   */
  function logFailure({ host, url, id = randomUUID() }: ApiRequest, error: unknown): string {
    const { segments } = splitUrl(url);
    const path = `/api/${segments.slice(0, countNameSegments(segments)).join('/')}`;
    logger('Error', `Request ${quote(id)} (${host.method} ${path}) failed: ${messageOf(error)}`, error);
    return id;
  }

  function noteFailure(
    request: ApiRequest,
    facts: RequestFacts,
    error: unknown,
    isAlwaysLogged = false,
  ): void {
    const known = error instanceof CoppiceError ? error : undefined;
    facts.code = known?.code ?? 'internal_error';
    if (isAlwaysLogged || !known || (known.status >= 500 && known.code !== 'not_started'))
      facts.requestId = logFailure(request, error);
  }

  /** Runs one attempt at a route. What a failed one has fetched is no longer held. */
  async function respond(route: Route, context: RouteContext, facts: RequestFacts): Promise<ApiResponse> {
    try {
      const response = await runRoute(route, context);
      if (typeof response.body !== 'object') return response;
      // Once a download has begun, only the log can say why it failed.
      const body = await startDownload(response.body, inFlight, error =>
        noteFailure(context.request, facts, error, true),
      );
      return { ...response, body };
    } catch (error) {
      context.call.budget?.release();
      throw error;
    }
  }

  async function identify(request: ApiRequest, facts: RequestFacts): Promise<Caller> {
    facts.caller = request.caller ?? (await signIn.identify(request.host));
    if (facts.caller) return facts.caller;
    throw unauthenticatedError('Sign in, or send a valid token as "Authorization: Bearer TOKEN".');
  }

  /** The steps of every request: match the route, authenticate, authorize, read the input, and run. */
  async function dispatch(request: ApiRequest, facts: RequestFacts): Promise<ApiResponse> {
    const runtime = requireRuntime();
    await sharedTurn();
    const { segments, query } = splitUrl(request.url);
    if (serveMcp && isMcpPath(segments)) return serveMcp(request, facts);
    const { route, path } = matchRoute(request.host.method, segments);
    facts.route = `/api${route.path}`;
    if (route.isPublic) {
      const body = route.body && (await readCredentialsBody(request, limits, inFlight));
      return toResponse(await route.handle({ request, body, runtime, signIn }));
    }

    // Authenticate before reading the body, so that an anonymous client cannot make the server buffer one.
    const signedIn = await identify(request, facts);
    // A write goes on when its client leaves, so that it never ends halfway through its handlers.
    const cancellation = route.kind === 'read' ? watchClient(request) : new Cancellation();
    let reading: Promise<unknown> | undefined;
    const budget = new ByteBudget(limits.readSize);
    const serving = runtime.serve(
      async ({ apiFor }, attempt) => {
        const api = apiFor(signedIn);
        const authorized = authorizeRoute(route, api, path.collection);
        facts.collection = path.collection;
        const body =
          route.body && (await (reading ??= BODY_READERS[route.body](request, limits, inFlight, budget)));
        const parameters = readParameters(route, query, body);
        const caller = withTimeZone(signedIn, parameters.text('timezone'));
        const call = { caller, attempt, cancellation, budget: budget.forBatch() };
        const reportFailure = (error: unknown): void => noteFailure(request, {}, error);
        return respond(
          authorized,
          { request, path, parameters, body, call, api, limits, reportFailure },
          facts,
        );
      },
      route.kind === 'read' ? undefined : path.collection,
    );
    // A reply is in memory until its client has taken it.
    const release = (): void => budget.release();
    return serving.finally(() => {
      if (route.body === 'bytes') void reading?.then(file => (file as Spool).close()).catch(() => {});
      const { outgoing } = request;
      if (outgoing.destroyed || outgoing.writableEnded) release();
      else outgoing.on('finish', release).on('close', release);
    });
  }

  const handle: HandleRequest = async (request, facts) => {
    let response: ApiResponse;
    inFlight.enter();
    try {
      response = await dispatch(request, facts);
    } catch (error) {
      noteFailure(request, facts, error);
      response = errorResponse(error, facts.requestId);
    } finally {
      inFlight.leave();
    }
    return request.host.method === 'HEAD' ? withoutBody(response) : response;
  };
  const observed = observeRequests(handle, options);
  const answer = (request: ApiRequest): Promise<ApiResponse> => observed(request, {});
  const mcpBackend: McpBackend = {
    limits,
    logger,
    handle: answer,
    apiFor: async caller => requireRuntime().serve(async ({ apiFor }) => apiFor(caller)),
  };
  const serveMcp = options.mcp && createMcpEndpoint(mcpBackend, inFlight, identify);

  return {
    handle: request => (request.url.includes('progress') ? streamProgress(request, answer) : answer(request)),
    imageOrigins: options.imageOrigins,
    mcpBackend,

    ownsUrl(url) {
      const [first] = splitUrl(url).segments;
      try {
        return first === '-' || hasCollection(decodeSegment(first));
      } catch {
        // A segment that cannot be decoded is not the name of a collection.
        return false;
      }
    },
  };
}
