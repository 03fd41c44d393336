import { quote } from '@coppice/core';
import type { Api } from '../http/exchange';
import { setupError } from '../options/check-options';
import type { FastifyHost, MiddlewareHost, NestHost } from './hosts';
import { mountExpress } from './mount-express';
import { mountFastify } from './mount-fastify';

export function mountNest(app: NestHost, api: Api, prefix: string): void {
  // By then Nest has added its catch-all 404, and a later mount would never be reached.
  if ('isInitialized' in app && app.isInitialized) {
    throw setupError("Call mountOnNestJs before the application's init() or listen().");
  }
  const adapter = app.getHttpAdapter();
  const platform = adapter.getType();
  if (platform === 'express') mountExpress(adapter.getInstance() as MiddlewareHost, api, prefix);
  else if (platform === 'fastify') mountFastify(adapter.getInstance() as FastifyHost, api, prefix);
  else throw setupError(`NestJS must run on Express or Fastify, not on ${quote(platform)}.`);
}
