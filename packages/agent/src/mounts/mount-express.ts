import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { CoppiceError } from '@coppice/core';
import type { ApiResponse, HostRequest } from '../http/messages';
import { errorResponse } from '../http/responses';
import type { ApiRouter } from '../router/create-router';
import { bodySource, type ParsedBody } from './body-source';
import type { MiddlewareHost } from './hosts';
import { isPageRequest, servePage } from './ui/serve-ui';

type Request = IncomingMessage &
  HostRequest &
  ParsedBody & { readonly baseUrl: string; readonly originalUrl: string };
type Next = (error?: unknown) => void;

interface Express {
  use(path: string, ...handlers: unknown[]): unknown;
}

/** What Express's body parser throws. */
interface ParserError {
  readonly type?: string;
  readonly limit?: number;
}

function send(response: ServerResponse, { status, headers, body }: ApiResponse): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  // A stream's failure is logged where it happens; here it only has to break the connection.
  if (typeof body === 'object') pipeline(body, response, () => {});
  else response.end(body);
}

function toCoppiceError({ type, limit }: ParserError): CoppiceError | undefined {
  if (type === 'entity.parse.failed') return new CoppiceError('invalid_json', 'The body is not valid JSON.');
  if (type !== 'entity.too.large') return undefined;
  return new CoppiceError(
    'body_too_large',
    `The body is larger than the ${limit} bytes that the host's parser takes.`,
  );
}

const pageHandler =
  (router: ApiRouter) =>
  (request: Request, response: ServerResponse, next: Next): void => {
    if (!isPageRequest(request, request.url)) return next();
    servePage(router, request, request.originalUrl)
      .then(page => send(response, page))
      .catch(next);
  };

/**
 * Serves the admin UI at `/`. Its handler is added on the first request, so that it comes after any route
 * that the host has there.
 */
function addRootPageFallback(app: Express, router: ApiRouter): void {
  let isAdded = false;
  app.use('/', (_request: Request, _response: ServerResponse, next: Next) => {
    if (!isAdded) app.use('/', pageHandler(router));
    isAdded = true;
    next();
  });
}

export function mountExpress(app: MiddlewareHost, router: ApiRouter, prefix: string): void {
  // Without a prefix, `/api` is shared with routes that the host may add after this one.
  const isForAgent = (request: Request): boolean => prefix !== '' || router.ownsUrl(request.url);

  if (prefix) (app as Express).use(prefix, pageHandler(router));
  else addRootPageFallback(app as Express, router);
  (app as Express).use(
    `${prefix}/api`,
    (request: Request, response: ServerResponse, next: Next) => {
      if (!isForAgent(request)) return next();
      router
        .handle({
          host: request,
          base: request.baseUrl,
          url: request.url,
          body: () => bodySource(request, request),
          outgoing: response,
        })
        .then(apiResponse => send(response, apiResponse))
        .catch(next);
    },
    // When the host's body parser fails, Express skips its later middleware, access checks included. So reply
    // with the error, and run no route.
    (thrown: ParserError, request: Request, response: ServerResponse, next: Next) => {
      const error = isForAgent(request) && toCoppiceError(thrown);
      if (error) send(response, errorResponse(error));
      else next(thrown);
    },
  );
}
