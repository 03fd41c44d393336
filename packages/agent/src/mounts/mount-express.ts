import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { CoppiceError } from '@coppice/core';
import type { Api, ApiResponse } from '../http/exchange';
import { errorResponse } from '../http/responses';
import type { HostRequest } from '../options/options';
import { asksForPage, servePage } from '../ui/serve-ui';
import { bodySource, type ParsedBody } from './body-source';
import type { MiddlewareHost } from './hosts';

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

function translate({ type, limit }: ParserError): CoppiceError | undefined {
  if (type === 'entity.parse.failed') return new CoppiceError('invalid_json', 'The body is not valid JSON.');
  if (type !== 'entity.too.large') return undefined;
  return new CoppiceError(
    'body_too_large',
    `The body is larger than the ${limit} bytes that the host's parser takes.`,
  );
}

function answerPage(request: Request, response: ServerResponse, next: Next): void {
  if (!asksForPage(request, request.url)) return next();
  servePage(request, request.originalUrl)
    .then(page => send(response, page))
    .catch(next);
}

/** The page is added with the first request, so that it comes after whatever the host has at `/`. */
function offerPage(app: Express): void {
  let isAdded = false;
  app.use('/', (_request: Request, _response: ServerResponse, next: Next) => {
    if (!isAdded) app.use('/', answerPage);
    isAdded = true;
    next();
  });
}

export function mountExpress(app: MiddlewareHost, api: Api, prefix: string): void {
  // Without a prefix, `/api` is shared with routes that the host may add after this one.
  const isOurs = (request: Request): boolean => prefix !== '' || api.claims(request.url);

  if (prefix) (app as Express).use(prefix, answerPage);
  else offerPage(app as Express);
  (app as Express).use(
    `${prefix}/api`,
    (request: Request, response: ServerResponse, next: Next) => {
      if (!isOurs(request)) return next();
      api
        .handle({
          host: request,
          base: request.baseUrl,
          url: request.url,
          body: () => bodySource(request, request),
        })
        .then(answer => send(response, answer))
        .catch(next);
    },
    // A parser's failure has skipped the host's later middleware, its guards included, so no route may run.
    (thrown: ParserError, request: Request, response: ServerResponse, next: Next) => {
      const error = isOurs(request) && translate(thrown);
      if (error) send(response, errorResponse(error));
      else next(thrown);
    },
  );
}
