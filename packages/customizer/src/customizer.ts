import { type DataSourceFactory, type Environment, quote } from '@coppice/core';
import { addNamed } from './blueprint/declare-fields';
import { drawBlueprint } from './blueprint/draw-blueprint';
import { expectFunction } from './blueprint/mistakes';
import { Workshop } from './blueprint/workshop';
import { buildStack } from './build-stack';
import { CollectionCustomizer } from './collection-customizer';
import { closeAll, createCustomized, type Customized } from './customized';
import type { ChartHandler, SourceOptions } from './face/definitions';
import type { UnknownSchema } from './face/loose';

/** Customizations to use more than once. `collection` is null when it is used on the agent. */
export type Plugin<Options = undefined, S = UnknownSchema> = (
  agent: Customizer<S>,
  collection: CollectionCustomizer<S> | null,
  options: Options,
) => unknown;

/** Collects data sources and customizations. They are applied, and checked, when the agent starts. */
export class Customizer<S = UnknownSchema> {
  readonly #workshop = new Workshop();

  /** For plugins and callbacks: before the agent starts there are none. */
  get collections(): CollectionCustomizer<S>[] {
    return [...this.#workshop.drafts.keys()].map(
      name => new CollectionCustomizer(this, this.#workshop, name),
    );
  }

  /** For plugins: the same as `customizeCollection` hands to its callback. */
  getCollection(name: keyof S & string): CollectionCustomizer<S> {
    return new CollectionCustomizer(this, this.#workshop, name);
  }

  /** @example agent.addDataSource(createSqlDataSource('sqlite:crm.db'), { rename: { lead_score: 'lead' } }); */
  addDataSource(source: DataSourceFactory, options?: SourceOptions): this {
    this.#workshop.addSource(source, options);
    return this;
  }

  /** @example agent.customizeCollection('customer', customer => customer.removeField('password')); */
  customizeCollection(
    name: keyof S & string,
    customize: (collection: CollectionCustomizer<S>) => unknown,
  ): this {
    this.#workshop.add(quote(String(name)), () => {
      this.#workshop.draft(name);
      return customize(this.getCollection(name));
    });
    return this;
  }

  /** Hides collections, and the relations to them, from callers. Customizations can still use them. */
  removeCollection(...names: (keyof S & string)[]): this {
    for (const name of names)
      this.#workshop.add(quote(String(name)), () => (this.#workshop.draft(name).isRemoved = true));
    return this;
  }

  /** @example agent.addChart('Target', (context, result) => result.objective(70, 100)); */
  addChart(name: string, handler: ChartHandler): this {
    this.#workshop.add(`the chart ${quote(String(name))}`, () => {
      expectFunction('A chart', handler);
      addNamed('chart', this.#workshop.charts, name, handler);
    });
    return this;
  }

  /** @example agent.use(agent => agent.collections.forEach(collection => collection.disableCount())); */
  use<Options = undefined>(plugin: Plugin<Options, S>, options?: Options): this {
    this.#workshop.add('a plugin', () => plugin(this, null, options as Options));
    return this;
  }

  /** Rejects on any mistake, and then leaves nothing open. */
  protected async build(environment: Environment): Promise<Customized<S>> {
    const workshop = this.#workshop;
    try {
      await workshop.finish(environment);
      const blueprint = await drawBlueprint(workshop.drafts);
      return createCustomized(buildStack(blueprint, workshop.charts, environment), workshop.sources);
    } catch (error) {
      await closeAll(workshop.sources).catch(() => {});
      throw error;
    }
  }
}
