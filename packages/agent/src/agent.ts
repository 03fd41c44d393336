import { types } from 'node:util';
import { CoppiceError } from '@coppice/core';
import { Customizer, printTypes, type Runtime, type UnknownSchema, writeTypes } from '@coppice/customizer';
import { InFlightRequests } from './http/in-flight-requests';
import { loadMcp } from './mcp/load';
import type { StdioOptions } from './mcp/server/serve-stdio';
import type { FastifyHost, MiddlewareHost, NestHost } from './mounts/hosts';
import { mountExpress } from './mounts/mount-express';
import { mountFastify } from './mounts/mount-fastify';
import { mountKoa } from './mounts/mount-koa';
import { mountNest } from './mounts/mount-nest';
import { createStandaloneServer, type StandaloneServer } from './mounts/standalone-server';
import { withUi } from './mounts/ui/serve-ui';
import { checkOptions, setupError } from './options/check-options';
import type { AgentOptions, MountOptions } from './options/options';
import { readPrefix } from './options/read-prefix';
import { type ApiRouter, createRouter } from './router/create-router';
import { readSettings, type Settings } from './settings';
import { checkRoles } from './sign-in/check-roles';
import { isLoopback } from './sign-in/origins';

/** Lets the command line have a router without a method that applications would see. */
let createRouterOf: (agent: Agent) => ApiRouter;

/** Customized collections, with the REST API over them. Made by `createAgent`. */
export class Agent<in out S = UnknownSchema> extends Customizer<S> {
  readonly #settings: Settings;
  readonly #inFlight = new InFlightRequests();
  #server?: StandaloneServer;
  #address?: string;
  #runtime?: Runtime<S>;
  #starting?: Promise<void>;
  #stopping?: Promise<void>;

  static {
    createRouterOf = agent => agent.#createRouter();
  }

  constructor(options: AgentOptions) {
    super();
    this.#settings = readSettings(options, () => this.#requireRuntime());
  }

  /**
   * The customized collections, in process, with the application's authority.
   *
   * @example await agent.dataSource.getCollection('customer').list({}, ['id', 'address:city']);
   */
  get dataSource(): Runtime<S>['dataSource'] {
    return this.#requireRuntime().dataSource;
  }

  /** The origin of the stand-alone server while it listens, such as `http://127.0.0.1:3000`. */
  get address(): string | undefined {
    return this.#address;
  }

  /** @example agent.mountOnFastify(app, { prefix: '/admin' }); // before app.listen() */
  mountOnFastify(app: FastifyHost, options?: MountOptions): this {
    mountFastify(app, this.#createRouter(), readPrefix(options));
    return this;
  }

  /** @example agent.mountOnExpress(app, { prefix: '/admin' }); // best before express.json() */
  mountOnExpress(app: MiddlewareHost, options?: MountOptions): this {
    mountExpress(app, this.#createRouter(), readPrefix(options));
    return this;
  }

  /** @example agent.mountOnKoa(app, { prefix: '/admin' }); */
  mountOnKoa(app: MiddlewareHost, options?: MountOptions): this {
    mountKoa(app, this.#createRouter(), readPrefix(options));
    return this;
  }

  /** @example agent.mountOnNestJs(await NestFactory.create(AppModule), { prefix: '/admin' }); */
  mountOnNestJs(app: NestHost, options?: MountOptions): this {
    mountNest(app, this.#createRouter(), readPrefix(options));
    return this;
  }

  /**
   * Serves the API and the admin UI from a server of the agent's own, which listens once `start()` resolves.
   *
   * @example await agent.mountOnStandaloneServer(3000).start(); // agent.address is http://127.0.0.1:3000
   */
  mountOnStandaloneServer(port: number | string = 3000, host = '127.0.0.1'): this {
    if (this.#server || this.#starting)
      throw setupError('Call mountOnStandaloneServer once, before start().');
    this.#server = createStandaloneServer(this.#createRouter(isLoopback(host)), port, host);
    return this;
  }

  /**
   * Opens the data sources, applies the customizations and verifies them. If it rejects, nothing is left open.
   *
   * @example await agent.start();
   */
  start(): Promise<void> {
    if (this.#stopping) return Promise.reject(setupError('This agent has been stopped. Create another one.'));
    return (this.#starting ??= this.#open());
  }

  /**
   * Reads the schemas again and reapplies the customizations, at once. The agent does so by itself within five seconds
   * of a migration. It resolves even if a collection's customizations no longer fit: the log names them.
   *
   * @example await knex.migrate.latest().then(() => agent.reload());
   */
  async reload(): Promise<void> {
    await this.#requireRuntime().reload();
  }

  /**
   * Removes the requests that ended before a time from the history, in batches. It needs `audit: { allowPruning: true }`.
   * With `dryRun` it only counts them.
   *
   * @example await agent.pruneHistory({ before: new Date(Date.now() - 365 * 86_400_000) });
   */
  async pruneHistory(options: {
    before: Date;
    dryRun?: boolean;
  }): Promise<{ requests: number; entries: number }> {
    checkOptions('The options of pruneHistory', options, ['before', 'dryRun']);
    const { before, dryRun = false } = options;
    if (!types.isDate(before) || Number.isNaN(before.getTime()))
      throw setupError('before must be a valid Date.');
    if (typeof dryRun !== 'boolean') throw setupError('dryRun must be true or false.');
    return this.#requireRuntime().pruneHistory(before, dryRun);
  }

  /**
   * Refuses new requests, waits for those under way, and closes what the agent opened.
   *
   * @example process.once('SIGTERM', () => agent.stop());
   */
  stop(): Promise<void> {
    return (this.#stopping ??= this.#close());
  }

  async #open(): Promise<void> {
    const { environment, auth, roles, typingsPath } = this.#settings;
    if (auth && roles) checkRoles(auth, roles, environment.logger);
    const saveTypes = async (): Promise<void> => {
      if (typingsPath) await writeTypes(typingsPath, printTypes(this));
    };
    const runtime = await this.build(environment, roles, saveTypes);
    this.#runtime = runtime;
    try {
      await saveTypes();
      this.#address = await this.#server?.listen();
    } catch (error) {
      this.#runtime = undefined;
      await Promise.allSettled([this.#server?.close(), runtime.close()]);
      throw error;
    }
  }

  async #close(): Promise<void> {
    // A failed start has already rejected its own promise, and closed what it had opened.
    await this.#starting?.catch(() => {});
    if (!this.#runtime) return;
    await this.#inFlight.drain();
    this.#address = undefined;
    try {
      await this.#server?.close();
    } finally {
      await this.#runtime.close();
    }
  }

  #requireRuntime(): Runtime<S> {
    if (this.#runtime) return this.#runtime;
    throw new CoppiceError('not_started', 'The agent has not started. Await agent.start() first.', {
      publicMessage: 'The agent has not started yet. Try again shortly.',
    });
  }

  #createRouter(isOnLoopback = false): ApiRouter {
    const { environment, signIn } = this.#settings;
    if (!signIn) {
      throw setupError(
        'A mounted agent needs auth. Give createAgent auth: { tokens }, { users, secret }, { oidc, secret } or { authenticate }, or auth: false to let everyone in.',
      );
    }
    const router = createRouter({
      ...environment,
      requestLog: this.#settings.requestLog,
      mcp: this.#settings.mcp,
      signIn: isOnLoopback ? signIn.onLoopback() : signIn,
      inFlight: this.#inFlight,
      requireRuntime: () => {
        if (this.#stopping)
          throw new CoppiceError('not_started', 'The agent is stopping. Try again shortly.');
        return this.#requireRuntime();
      },
      hasCollection: name => this.#runtime?.hasCollection(name) ?? false,
      imageOrigins: () => this.#runtime?.display()?.imageOrigins ?? [],
    });
    return withUi(router);
  }
}

/** Serves MCP to one client on a pair of streams, for `coppice mcp`. */
export function serveMcpOnStdio(agent: Agent, options: StdioOptions): Promise<void> {
  return loadMcp.stdio().serveStdio(createRouterOf(agent).mcpBackend, options);
}

/**
 * Makes an agent. Add data sources and customizations to it, mount it, and start it.
 *
 * @example
 * const agent = createAgent({ auth: { tokens: [{ token: process.env.ADMIN_TOKEN }] } })
 *   .addDataSource(createSqlDataSource('sqlite:shop.db'))
 *   .mountOnStandaloneServer(3000);
 * await agent.start();
 */
export function createAgent<S = UnknownSchema>(options: AgentOptions = {}): Agent<S> {
  return new Agent<S>(options);
}
