import { type Environment, quote } from '@coppice/core';
import type { AgentContext } from '../api/contexts';
import { type DataSourceFactory, fromOpaqueFactory, pluginOf } from '../api/data-source-factory';
import type { ChartHandler, SourceOptions } from '../api/definitions';
import type { AgentDisplay } from '../api/display';
import type { Roles } from '../api/roles';
import { assertFunction } from '../checks/setup-errors';
import { buildGeneration, type Generation } from '../runtime/build-generation';
import { closeAll, createRuntime, type Runtime } from '../runtime/runtime';
import { SchemaFollower } from '../runtime/schema-follower';
import { storeMetadata } from '../schema/agent-metadata';
import { addNamed } from '../schema/declare-fields';
import { mergeAgentDisplay } from '../schema/display';
import { type Baseline, Misfits } from '../schema/misfits';
import type { Loose, UnknownSchema } from '../typing/loose';
import type { CollectionName, Known } from '../typing/schema';
import { CollectionCustomizer } from './collection-customizer';
import { CustomizationQueue } from './customization-queue';

/** Customizations to use more than once. `collection` is null when it is used on the agent. */
export type Plugin<Options = undefined, S = UnknownSchema, N extends CollectionName<S> = Loose> = (
  agent: Customizer<S>,
  collection: CollectionCustomizer<S, N> | null,
  options: Options,
) => unknown;

// A WeakMap, because a method would become part of the agent's public type.
const queues = new WeakMap<object, CustomizationQueue>();

/** Lets one of Coppice's own plugins look at what all other customizations have declared, and add to it. */
export function afterCustomizations(agent: object, ...task: Parameters<CustomizationQueue['addLast']>): void {
  (queues.get(agent) as CustomizationQueue).addLast(...task);
}

/** Collects data sources and customizations. They are applied, and checked, when the agent starts. */
export class Customizer<in out S = UnknownSchema> {
  readonly #queue = new CustomizationQueue();

  constructor() {
    queues.set(this, this.#queue);
  }

  /** For plugins and callbacks. It is empty until the agent starts. */
  get collections(): CollectionCustomizer<S>[] {
    return [...this.#queue.configs.keys()].map(name => new CollectionCustomizer(this, this.#queue, name));
  }

  /** For plugins: the same as `customizeCollection` hands to its callback. */
  getCollection<N extends CollectionName<S>>(name: N): CollectionCustomizer<S, Known<S, N>> {
    return new CollectionCustomizer(this, this.#queue, name);
  }

  /** For plugins: as `getCollection`, but undefined if there is no such collection. */
  findCollection(name: string): CollectionCustomizer<S> | undefined {
    return this.#queue.configs.has(name) ? new CollectionCustomizer(this, this.#queue, name) : undefined;
  }

  /** For plugins: the names of the charts that have been added so far. */
  get schema(): { readonly charts: readonly string[] } {
    return { charts: [...this.#queue.charts.keys()] };
  }

  /** @example agent.addDataSource(createSqlDataSource('sqlite:crm.db'), { rename: { lead_score: 'lead' } }); */
  addDataSource(source: DataSourceFactory, options?: SourceOptions): this {
    this.#queue.addSource(fromOpaqueFactory(source), options);
    const plugin = pluginOf(source);
    if (plugin) this.#queue.add('a data source', () => plugin(this));
    return this;
  }

  /** @example agent.customizeCollection('customer', customer => customer.removeField('password')); */
  customizeCollection<N extends CollectionName<S>>(
    name: N,
    customize: (collection: CollectionCustomizer<S, Known<S, NoInfer<N>>>) => unknown,
  ): this {
    this.#queue.add(
      quote(String(name)),
      () => {
        this.#queue.config(name).isCustomized = true;
        return customize(this.getCollection(name));
      },
      String(name),
    );
    return this;
  }

  /** Hides collections, and the relations to them, from callers. Customizations can still use them. */
  removeCollection(...names: CollectionName<S>[]): this {
    for (const name of names)
      this.#queue.add(quote(String(name)), () => (this.#queue.config(name).isRemoved = true), String(name));
    return this;
  }

  /** @example agent.addChart('Target', (context, result) => result.objective(70, 100)); */
  addChart(name: string, handler: ChartHandler<AgentContext<S>>): this {
    this.#queue.add(`the chart ${quote(String(name))}`, () => {
      assertFunction('A chart', handler);
      addNamed('chart', this.#queue.charts, name, handler);
    });
    return this;
  }

  /** @example agent.setDisplay({ title: 'Acme back office', accentColor: '#0f766e' }); */
  setDisplay(display: AgentDisplay): this {
    const queue = this.#queue;
    queue.add('the display of the agent', () => (queue.display = mergeAgentDisplay(queue.display, display)));
    return this;
  }

  /** @example agent.use(agent => agent.collections.forEach(collection => collection.disableCount())); */
  use<Options = undefined>(plugin: Plugin<Options, S>, options?: Options): this {
    this.#queue.add('a plugin', () => plugin(this, null, options as Options));
    return this;
  }

  /** Applies the customizations for their metadata alone, and closes the sources again. The agent can still start. */
  protected async inspect(environment: Environment): Promise<void> {
    await (await this.build(environment)).close();
    this.#queue.sources.clear();
  }

  /**
   * Opens the sources and builds the stack. On any set-up error it closes them again and rejects. `onReload` is called
   * for each later schema that every customization fits.
   */
  protected async build(
    environment: Environment,
    roles?: Roles,
    onReload?: () => Promise<void>,
  ): Promise<Runtime<S>> {
    const queue = this.#queue;
    const { sources } = queue;
    const generate = async (baseline?: Baseline): Promise<Generation> => {
      const misfits = new Misfits(baseline);
      const generation = await buildGeneration(
        await queue.run(environment, misfits),
        environment,
        roles,
        misfits,
      );
      const { resolvedSchema, unrestricted } = generation;
      storeMetadata(this, {
        resolvedSchema,
        catalog: unrestricted.collections,
        limits: environment.limits,
        sources: [...sources.values()],
      });
      return generation;
    };
    try {
      const { logger } = environment;
      return createRuntime(
        new SchemaFollower(await generate(), { sources, generate, onReload, logger }),
        sources,
        environment.limits,
      );
    } catch (error) {
      await closeAll(sources).catch(() => {});
      throw error;
    }
  }
}
