import type { Readable } from 'node:stream';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ApiResponse } from '../http/messages';
import { notJsonError } from '../http/read-body';
import { errorResponse } from '../http/responses';
import type { ApiRouter } from '../router/create-router';
import type { FastifyHost } from './hosts';
import { isPageRequest, servePage } from './ui/serve-ui';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

export function send(reply: FastifyReply, { status, headers, body }: ApiResponse): FastifyReply {
  return reply.code(status).headers(headers).send(body);
}

function addRoute(plugin: FastifyInstance, router: ApiRouter): void {
  // Find the end of the prefix by counting segments, not by matching text: a parent's prefix may have
  // parameters, and the router may ignore case or doubled slashes.
  const depth = plugin.prefix.split('/').filter(Boolean).length + 1;
  const start = new RegExp(`^(?:\\w+://[^/]*)?((?:/+[^/]+){${depth}})`);
  const payloads = new WeakMap<FastifyRequest, Readable>();

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const [matched, base] = start.exec(request.url) ?? ['', ''];
    const response = await router.handle({
      host: request,
      base: base.replace(/\/{2,}/g, '/'),
      url: request.url.slice(matched.length),
      body: () => ({ stream: payloads.get(request) ?? request.raw }),
      outgoing: reply.raw,
      id: String(request.id),
    });
    return send(reply, response);
  }

  // This affects only this plugin. The agent reads a body itself, once it has authenticated the caller.
  plugin.removeAllContentTypeParsers();
  plugin.addContentTypeParser('*', (request, payload, done) => {
    payloads.set(request, payload);
    done(null);
  });
  // A wildcard is not subject to `maxParamLength`, and has a lower priority than any of the host's routes.
  plugin.route({
    method: METHODS,
    url: '/api/*',
    handler,
    // Errors from the host's own hooks are left to the host's error handler.
    errorHandler(error: FastifyError, _, reply) {
      if (error.code !== 'FST_ERR_CTP_INVALID_MEDIA_TYPE') throw error;
      send(reply, errorResponse(notJsonError()));
    },
  });
}

/** Serves the admin UI's page at the plugin's prefix, unless the host has a route of its own there. */
function addPage(plugin: FastifyInstance, router: ApiRouter): void {
  if ([plugin.prefix, `${plugin.prefix}/`].some(url => url && plugin.hasRoute({ method: 'GET', url })))
    return;
  plugin.get('/', async (request, reply) => send(reply, await servePage(router, request, request.url)));
}

/**
 * Serves the admin UI in place of the 404 for `/`. A route there would clash with one that the host adds
 * later.
 */
function addRootPageFallback(app: FastifyInstance, router: ApiRouter): void {
  app.addHook('onRequest', (request, reply, done) => {
    if (!request.is404 || !isPageRequest(request, request.url)) return done();
    servePage(router, request, request.url).then(page => void send(reply, page), done);
  });
}

export function mountFastify(app: FastifyHost, router: ApiRouter, prefix: string): void {
  if (!prefix) addRootPageFallback(app as FastifyInstance, router);
  (app as FastifyInstance).register(
    async function coppice(plugin: FastifyInstance) {
      addRoute(plugin, router);
      if (prefix) addPage(plugin, router);
    },
    { prefix },
  );
}
