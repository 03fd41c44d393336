import type { Logger, Ordering } from '@coppice/core';
import type { Knex } from 'knex';
import type { SqlDataSourceOptions } from '../options';
import type { Dialect } from './dialect';
import type { Driver } from './driver';
import type { TableInfo } from './table-info';

/** Where connections come from: a pool of our own, or the application's. */
export type Origin = { readonly config: Knex.Config } | { readonly borrowed: Knex };

export interface DriverOptions {
  readonly prepares: boolean;
  /** What the application itself asked for, as against the defaults. */
  readonly given: SqlDataSourceOptions;
  readonly logger: Logger;
}

export interface Inspector {
  readonly options: SqlDataSourceOptions;
  readonly query: (sql: string, bindings?: readonly unknown[]) => Promise<unknown[][]>;
  readonly warn: (message: string) => void;
}

export interface Introspection {
  readonly dialect: Dialect;
  readonly ordering: Ordering;
  /** Where a new table belongs. */
  readonly homeSchema?: string;
  /** Of several with one name, the first keeps it. */
  readonly tables: readonly TableInfo[];
}

/** What each folder of `dialects` exports. */
export interface Engine {
  readonly schemes: readonly string[];
  /** The names that a knex config may give it. The first is the driver that is used. */
  readonly clients: readonly string[];
  readonly configOf: (url: string) => Knex.Config;
  readonly connect: (origin: Origin, options: DriverOptions) => Driver;
  readonly introspect: (inspector: Inspector) => Promise<Introspection>;
}
