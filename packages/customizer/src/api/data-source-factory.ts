import type { DataSourceFactory as OpenSource } from '@coppice/core';

declare const sealed: unique symbol;

/** What `addDataSource` takes. It is opaque: only Coppice's own functions create one. */
export interface DataSourceFactory {
  readonly [sealed]: true;
}

/** Adds the customizations that come with a source to the agent that it is added to. */
type SourcePlugin = (agent: object) => unknown;

const plugins = new WeakMap<object, SourcePlugin | undefined>();

export function toOpaqueFactory(open: OpenSource, plugin?: SourcePlugin): DataSourceFactory {
  plugins.set(open, plugin);
  return open as unknown as DataSourceFactory;
}

export const isOwnFactory = (factory: object): factory is DataSourceFactory => plugins.has(factory);

export const pluginOf = (factory: DataSourceFactory): SourcePlugin | undefined => plugins.get(factory);

export const fromOpaqueFactory = (factory: DataSourceFactory): OpenSource => factory as unknown as OpenSource;
