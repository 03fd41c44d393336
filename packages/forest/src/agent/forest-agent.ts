import { randomBytes } from 'node:crypto';
import { Agent, type MountOptions } from '@coppice/agent';
import { CoppiceError, DEFAULT_LIMITS } from '@coppice/core';
import {
  afterCustomizations,
  type DataSourceFactory,
  isOwnFactory,
  type Loose,
  type SourceOptions,
  writeTypes,
} from '@coppice/customizer';
import { passAsToolkit } from '../query/toolkit';
import { type ForestDataSourceFactory, fromForestDataSource } from '../sources/from-forest-source';
import { printTypings } from '../typings/print-typings';
import { forestDefaults } from './forest-defaults';
import { type AgentOptions, toCoppiceOptions } from './options';

const DEFAULT_PORT = 3351;

/** Whom handlers see as the holder of a token that was made for development. */
const DEVELOPER = {
  email: 'developer@localhost',
  firstName: 'Local',
  lastName: 'Developer',
  team: 'Development',
};

const NO_AUTH =
  'In production the agent needs sign-in, since Forest Admin’s accounts do not reach it. Add auth: { tokens: [{ token: process.env.ADMIN_TOKEN }] } to createAgent, or auth: { users } or { authenticate }.';

/** An agent with the preset's options, which mounts, starts and writes its types where Forest Admin's does. */
export class ForestAgent extends Agent {
  readonly #options: AgentOptions;
  readonly #isProduction: boolean;
  /** Made if there is no `auth`. */
  readonly #token?: string;
  /** Where the admin UI is, in the application that it is mounted on. */
  #path?: string;
  #starting?: Promise<void>;

  constructor(options: AgentOptions = {}) {
    const token = options.auth === undefined ? randomBytes(24).toString('hex') : undefined;
    if (token && options.roles)
      throw new CoppiceError('invalid_setup', 'roles need auth: a token that is made for you has no role.');
    super(toCoppiceOptions({ ...options, auth: options.auth ?? { tokens: [{ token, ...DEVELOPER }] } }));
    this.#options = options;
    this.#isProduction = options.isProduction ?? process.env.NODE_ENV === 'production';
    this.#token = token;
    this.use(forestDefaults).use(agent => afterCustomizations(agent, 'the toolkit', () => passAsToolkit()));
  }

  override addDataSource(source: DataSourceFactory | ForestDataSourceFactory, options?: SourceOptions): this {
    return super.addDataSource(
      typeof source !== 'function' || isOwnFactory(source) ? source : fromForestDataSource(source),
      options,
    );
  }

  override mountOnExpress(app: Loose, options?: MountOptions): this {
    return super.mountOnExpress(app, this.#mountAt(options));
  }

  override mountOnKoa(app: Loose, options?: MountOptions): this {
    return super.mountOnKoa(app, this.#mountAt(options));
  }

  override mountOnNestJs(app: Loose, options?: MountOptions): this {
    return super.mountOnNestJs(app, this.#mountAt(options));
  }

  /** Fastify prefers the application's routes whatever their order, so the agent can also stand where Coppice's does. */
  override mountOnFastify(app: Loose, options?: MountOptions): this {
    if (!options) super.mountOnFastify(app, { prefix: this.#options.prefix });
    return super.mountOnFastify(app, this.#mountAt(options));
  }

  /** In production it listens on every interface, unless sign-in is off. */
  override mountOnStandaloneServer(port: number | string = DEFAULT_PORT, host?: string): this {
    return super.mountOnStandaloneServer(
      port,
      host ?? (this.#isProduction && this.#options.auth !== false ? '0.0.0.0' : undefined),
    );
  }

  override start(): Promise<void> {
    if (this.#token && this.#isProduction) return Promise.reject(new CoppiceError('invalid_setup', NO_AUTH));
    return super.start().then(() => (this.#starting ??= this.#welcome()));
  }

  restart(): Promise<void> {
    return this.reload();
  }

  /** Writes the types, whether or not the agent has started. */
  async updateTypesOnFileSystem(path: string): Promise<void> {
    if (!this.#starting)
      await this.inspect({
        logger: () => {},
        limits: DEFAULT_LIMITS,
        isLenient: this.#options.strict !== true,
      });
    await writeTypes(path, printTypings(this));
  }

  /** Writes the types to `typingsPath`. Coppice needs no schema file. */
  async generateSchemaOnly(): Promise<void> {
    if (this.#options.typingsPath) await this.updateTypesOnFileSystem(this.#options.typingsPath);
  }

  mountAiMcpServer(): never {
    throw new CoppiceError('invalid_setup', 'mountAiMcpServer is not supported. Remove the call.');
  }

  /** Below `/forest`, so that no route of the application's under `/api` is shadowed. */
  #mountAt(options: MountOptions = { prefix: `${this.#options.prefix ?? ''}/forest` }): MountOptions {
    this.#path = ['', ...(options.prefix ?? '').split('/').filter(Boolean), ''].join('/');
    return options;
  }

  async #welcome(): Promise<void> {
    const { typingsPath } = this.#options;
    if (typingsPath && !this.#isProduction) {
      await writeTypes(typingsPath, printTypings(this)).catch(async (error: unknown) => {
        await this.stop();
        throw error;
      });
    }
    const place = this.address ? `${this.address}/` : this.#path;
    if (!this.#token || !place) return;
    console.log(
      `Open the admin UI, signed in${this.address ? '' : ', at this path of your application'}: ${place}#token=${this.#token}`,
    );
  }
}
