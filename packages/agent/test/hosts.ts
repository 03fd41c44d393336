import 'reflect-metadata';
import { onCleanup } from '@coppice/testkit';
import { bodyParser } from '@koa/bodyparser';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import Fastify from 'fastify';
import Koa from 'koa';
import { originOf } from './helpers';

export const LOOPBACK = '127.0.0.1';

export async function listenFastify(app) {
  onCleanup(() => app.close());
  return app.listen({ host: LOOPBACK, port: 0 });
}

export async function createNest(adapter, options?) {
  class Own {
    get() {
      return 'own';
    }
  }
  class Root {}
  Get('api/own')(Own.prototype, 'get', Object.getOwnPropertyDescriptor(Own.prototype, 'get'));
  Controller()(Own);
  Module({ controllers: [Own] })(Root);
  const app = await NestFactory.create(Root, ...(adapter ? [adapter] : []), { logger: false, ...options });
  onCleanup(() => app.close());
  return app;
}

const nestOn = createAdapter => async (agent, options, parses) => {
  const app = await createNest(createAdapter(), { bodyParser: parses });
  agent.mountOnNestJs(app, options);
  await app.listen(0, LOOPBACK);
  return app.getUrl();
};

/** Each mounts the agent, then adds a route of its own at /api/own, and resolves to its origin. */
export const HOSTS = {
  Fastify(agent, options, parses) {
    const app = Fastify();
    if (!parses) app.removeAllContentTypeParsers();
    agent.mountOnFastify(app, options);
    return listenFastify(app.get('/api/own', () => 'own'));
  },
  Express(agent, options, parses) {
    const app = express();
    if (parses) app.use(express.json(), express.urlencoded());
    agent.mountOnExpress(app, options);
    return originOf(app.get('/api/own', (_, response) => response.send('own')).listen(0, LOOPBACK));
  },
  Koa(agent, options, parses) {
    const app = Object.assign(new Koa(), { silent: true });
    if (parses) app.use(bodyParser());
    agent.mountOnKoa(app, options);
    app.use(context => void (context.path === '/api/own' && (context.body = 'own')));
    return originOf(app.listen(0, LOOPBACK));
  },
  'NestJS on Express': nestOn(() => undefined),
  'NestJS on Fastify': nestOn(() => new FastifyAdapter()),
};
