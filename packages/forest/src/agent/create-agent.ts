import type { MountOptions } from '@coppice/agent';
import type { Loose } from '@coppice/customizer';
import type { DataSourceCustomizer } from '../typings/customizers';
import type { TSchema } from '../typings/schema';
import { ForestAgent } from './forest-agent';
import type { AgentOptions } from './options';

/** Typed by a schema of the form that Forest Admin generates. */
export interface Agent<S extends TSchema = Loose>
  extends
    DataSourceCustomizer<S>,
    Pick<
      ForestAgent,
      'address' | 'dataSource' | 'generateSchemaOnly' | 'reload' | 'restart' | 'start' | 'stop'
    > {
  mountOnExpress(app: unknown, options?: MountOptions): this;
  mountOnFastify(app: unknown, options?: MountOptions): this;
  mountOnKoa(app: unknown, options?: MountOptions): this;
  mountOnNestJs(app: unknown, options?: MountOptions): this;
  mountOnStandaloneServer(port?: number | string, host?: string): this;
  updateTypesOnFileSystem(typingsPath: string, typingsMaxDepth?: number): Promise<void>;
}

export const Agent = ForestAgent as unknown as new <S extends TSchema = Loose>(
  options?: AgentOptions,
) => Agent<S>;

/**
 * Makes an agent from Forest Admin's options, whose handlers run as they do there.
 *
 * @example
 * await createAgent<Schema>({ isProduction: false, typingsPath: './typings.ts' })
 *   .addDataSource(createSqlDataSource(process.env.DATABASE_URL))
 *   .mountOnStandaloneServer(process.env.PORT)
 *   .start();
 */
export function createAgent<S extends TSchema = Loose>(options?: AgentOptions): Agent<S> {
  return new Agent<S>(options);
}
