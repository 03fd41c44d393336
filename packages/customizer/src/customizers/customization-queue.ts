import { type DataSource, type DataSourceFactory, didYouMean, type Environment, quote } from '@coppice/core';
import type { ChartHandler, SourceOptions } from '../api/definitions';
import type { AgentDisplay } from '../api/display';
import { setupError, wrapSetupError } from '../checks/setup-errors';
import type { Customized } from '../runtime/build-generation';
import {
  type CollectionConfig,
  type CollectionConfigs,
  createCollectionConfig,
} from '../schema/collection-config';
import type { Misfits } from '../schema/misfits';
import { selectCollections } from '../sources/select-collections';

interface Task {
  readonly subject: string;
  readonly collection?: string;
  readonly run: (environment: Environment) => unknown;
}

/** What was added by the application itself, or by one callback or plugin. */
interface Batch {
  readonly sources: { factory: DataSourceFactory; options?: SourceOptions }[];
  readonly tasks: Task[];
}

/**
 * Queues customizations until the sources are open, and then runs them in order. Those that a callback or a
 * plugin adds run right after it, before the rest of the queue. All of them run again for each new schema.
 */
export class CustomizationQueue {
  configs = new Map<string, CollectionConfig>();
  charts = new Map<string, ChartHandler>();
  display?: AgentDisplay;
  /** Every source that was opened, with its latest schema, by the place in the queue at which it was added. */
  readonly sources = new Map<string, DataSource>();
  private readonly root: Batch = { sources: [], tasks: [] };
  /** What waits for all the other customizations of the current run. */
  private last: Task[] = [];
  /** Undefined between runs, when it is too late to add anything. */
  private open?: Batch = this.root;

  addSource(factory: DataSourceFactory, options?: SourceOptions): void {
    const { sources } = this.openBatch();
    if (typeof factory !== 'function')
      throw setupError('addDataSource takes what createSqlDataSource or createCustomDataSource returns.');
    sources.push({ factory, options });
  }

  /** `subject` names the customization in an error message. `collection` is the one that cannot be served without it. */
  add(subject: string, run: () => unknown, collection?: string): void {
    this.openBatch().tasks.push({ subject, run, collection });
  }

  /** For a plugin: queues work that must see every other customization, wherever that was added. */
  addLast(subject: string, run: (configs: CollectionConfigs, environment: Environment) => unknown): void {
    this.openBatch();
    this.last.push({ subject, run: environment => run(this.configs, environment) });
  }

  config(name: string): CollectionConfig {
    const config = this.configs.get(name);
    if (config) return config;
    throw setupError(
      `There is no collection ${quote(String(name))}.${didYouMean(String(name), this.configs.keys())}`,
    );
  }

  /** Applies the customizations to the sources' latest schemas. A source is opened only the first time. */
  async run(environment: Environment, misfits: Misfits): Promise<Customized> {
    const { configs, charts, display } = this;
    const used: DataSource[] = [];

    const runBatch = async (batch: Batch, place: string): Promise<void> => {
      for (const [index, { factory, options }] of batch.sources.entries()) {
        const id = `${place} source ${index}`;
        const isKept = used.some(source => source.ownTables);
        const source =
          this.sources.get(id) ??
          (await factory(isKept ? { ...environment, ownTables: undefined } : environment));
        this.sources.set(id, source);
        used.push(source);
        this.adopt(options ? selectCollections(source, options, misfits) : source, environment);
      }
      // A task is placed by its subject, so that it keeps its sources when a plugin adds tasks for a new table.
      const counts = new Map<string, number>();
      for (const { subject, collection, run } of batch.tasks) {
        const added = (this.open = { sources: [], tasks: [] });
        counts.set(subject, (counts.get(subject) ?? 0) + 1);
        try {
          await run(environment);
        } catch (error) {
          if (collection === undefined) throw wrapSetupError(subject, error);
          misfits.report(collection, wrapSetupError(subject, error));
        }
        await runBatch(added, `${place}/${subject} ${counts.get(subject)}`);
      }
    };

    this.configs = new Map();
    this.charts = new Map();
    this.display = undefined;
    this.last = [];
    try {
      await runBatch(this.root, '');
      await runBatch({ sources: [], tasks: this.last }, 'last');
      return { configs: this.configs, charts: this.charts, display: this.display, sources: used };
    } catch (error) {
      Object.assign(this, { configs, charts, display });
      throw error;
    } finally {
      this.open = undefined;
    }
  }

  private adopt(source: DataSource, { isLenient }: Environment): void {
    for (const collection of source.collections) {
      if (this.configs.has(collection.name)) {
        throw setupError(
          `Two collections are named ${quote(collection.name)}. Use the rename or exclude option of addDataSource.`,
        );
      }
      this.configs.set(collection.name, createCollectionConfig(source, collection, isLenient));
    }
  }

  private openBatch(): Batch {
    if (this.open) return this.open;
    throw setupError('The agent has started, so it is too late to customize it. Do that before start().');
  }
}
