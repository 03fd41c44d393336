import { randomUUID } from 'node:crypto';
import { type AddressInfo, isIPv6 } from 'node:net';
import { CoppiceError, messageOf } from '@coppice/core';
import Fastify from 'fastify';
import { InFlightRequests } from '../http/in-flight-requests';
import { errorResponse } from '../http/responses';
import { setupError } from '../options/check-options';
import type { ApiRouter } from '../router/create-router';
import { routeNotFound } from '../router/match-route';
import { mountFastify, send } from './mount-fastify';

/** Node's own 16 kB would refuse a long id or filter before the API saw it. */
const MAX_HEADER_BYTES = 128 * 1024;
const REQUEST_TIME_MS = 300_000;

export interface StandaloneServer {
  /** Resolves to the origin, such as `http://127.0.0.1:3000`. */
  listen(): Promise<string>;
  close(): Promise<void>;
}

function listenError(cause: unknown, port: number, host: string): CoppiceError {
  const isBusy = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
  return setupError(
    isBusy
      ? `Port ${port} on ${host} is already in use. Stop what is listening there, or choose another port.`
      : `Cannot listen on port ${port} of ${host}: ${messageOf(cause)}`,
    cause,
  );
}

export function createStandaloneServer(
  router: ApiRouter,
  given: number | string,
  host: string,
): StandaloneServer {
  // An environment variable holds digits.
  const port = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof port !== 'number' || !Number.isInteger(port) || port < 0 || port > 65535) {
    throw setupError('The port must be a number from 0 to 65535. 0 takes any free one.');
  }
  // Node would take an empty host for every interface.
  if (typeof host !== 'string' || !host)
    throw setupError('The host must be a name or an address, such as 0.0.0.0.');

  const app = Fastify({
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    requestTimeout: REQUEST_TIME_MS,
    forceCloseConnections: true,
    genReqId: () => randomUUID(),
    frameworkErrors(_error, _request, reply) {
      const message = 'The path is not percent-encoded UTF-8. Write a percent sign as %25.';
      send(reply, errorResponse(new CoppiceError('invalid_parameter', message)));
    },
  });
  // Closing the server cuts every connection, so `close` first waits for the replies that are still being
  // written.
  const replies = new InFlightRequests();
  app.addHook('onRequest', (_, reply, done) => {
    reply.raw.once('close', replies.trackTransfer(reply.raw));
    done();
  });
  app.setNotFoundHandler((request, reply) => send(reply, errorResponse(routeNotFound(request.url))));
  mountFastify(app, router, '');

  return {
    async listen() {
      await app.listen({ port, host }).catch(error => Promise.reject(listenError(error, port, host)));
      const name = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
      return `http://${isIPv6(name) ? `[${name}]` : name}:${(app.server.address() as AddressInfo).port}`;
    },
    async close() {
      await replies.drain();
      await app.close();
    },
  };
}
