import type { Readable } from 'node:stream';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Api, ApiResponse } from '../http/exchange';
import { notJson } from '../http/read-body';
import { errorResponse } from '../http/responses';
import { asksForPage, servePage } from '../ui/serve-ui';
import type { FastifyHost } from './hosts';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

export function send(reply: FastifyReply, { status, headers, body }: ApiResponse): FastifyReply {
  return reply.code(status).headers(headers).send(body);
}

function addRoute(scope: FastifyInstance, api: Api): void {
  // By count and not by text: a parent's prefix may have parameters, and the router may ignore case or doubled slashes.
  const depth = scope.prefix.split('/').filter(Boolean).length + 1;
  const start = new RegExp(`^(?:\\w+://[^/]*)?((?:/+[^/]+){${depth}})`);
  const payloads = new WeakMap<FastifyRequest, Readable>();

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const [matched, base] = start.exec(request.url) ?? ['', ''];
    const response = await api.handle({
      host: request,
      base: base.replace(/\/{2,}/g, '/'),
      url: request.url.slice(matched.length),
      body: () => ({ stream: payloads.get(request) ?? request.raw }),
      id: String(request.id),
    });
    return send(reply, response);
  }

  // Only in this plugin's scope. The API reads a body itself, once it knows the caller.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (request, payload, done) => {
    payloads.set(request, payload);
    done(null);
  });
  // A wildcard has no `maxParamLength`, and gives way to every route of the host's own.
  scope.route({
    method: METHODS,
    url: '/api/*',
    handler,
    // What the host's own hooks throw is for its error handler.
    errorHandler(error: FastifyError, _, reply) {
      if (error.code !== 'FST_ERR_CTP_INVALID_MEDIA_TYPE') throw error;
      send(reply, errorResponse(notJson()));
    },
  });
}

/** Serves the admin UI's page at the scope's prefix, unless the host has a route of its own there. */
function addPage(scope: FastifyInstance): void {
  if ([scope.prefix, `${scope.prefix}/`].some(url => url && scope.hasRoute({ method: 'GET', url }))) return;
  scope.get('/', async (request, reply) => send(reply, await servePage(request, request.url)));
}

/** A route of ours at `/` would clash with one that the host adds later, so the page takes the place of its 404. */
function offerPage(app: FastifyInstance): void {
  app.addHook('onRequest', (request, reply, done) => {
    if (!request.is404 || !asksForPage(request, request.url)) return done();
    servePage(request, request.url).then(page => void send(reply, page), done);
  });
}

export function mountFastify(app: FastifyHost, api: Api, prefix: string): void {
  if (!prefix) offerPage(app as FastifyInstance);
  (app as FastifyInstance).register(
    async function coppice(scope: FastifyInstance) {
      addRoute(scope, api);
      if (prefix) addPage(scope);
    },
    { prefix },
  );
}
