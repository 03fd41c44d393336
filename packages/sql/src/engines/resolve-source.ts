import { CoppiceError, isRecord, kindOf, quote } from '@coppice/core';
import type { Knex } from 'knex';
import type { Engine, PoolSource } from '../contract/engine';
import type { SqlSource } from '../options';
import { ENGINES } from './registry';

const URL_PREFIXES = ENGINES.flatMap(({ urlPrefixes }) => urlPrefixes);
const DRIVERS = ENGINES.map(({ clients }) => clients[0]).join(', ');

interface Resolved {
  readonly engine: Engine;
  readonly poolSource: PoolSource;
}

function refuse(message: string): never {
  throw new CoppiceError('invalid_setup', message);
}

/** No message repeats the URL, which may contain a password. */
function fromUrl(given: string): Resolved & { poolSource: { config: Knex.Config } } {
  // JDBC, SQLAlchemy and Rails name their driver in the scheme.
  const url = given.replace(/^(?:jdbc:)?([a-z]+)(?:2|\+\w+)?:\/\//i, '$1://');
  const scheme = /^([a-z\d]+):/i.exec(url)?.[1].toLowerCase() ?? '';
  const engine =
    ENGINES.find(({ urlPrefixes }) => urlPrefixes.some(prefix => prefix.startsWith(`${scheme}:`))) ??
    refuse(
      `A database URL must start with ${URL_PREFIXES.slice(0, -1).join(', ')} or ${URL_PREFIXES.at(-1)}.`,
    );
  return { engine, poolSource: { config: engine.configOf(url) } };
}

function fromInstance(borrowed: Knex): Resolved {
  if (borrowed.isTransaction)
    refuse('Give createSqlDataSource a knex instance, not one of its transactions.');
  const { driverName } = borrowed.client as Knex.Client;
  const engine =
    ENGINES.find(({ clients }) => clients[0] === driverName) ??
    refuse(`The knex instance uses ${quote(String(driverName))}. It must use one of ${DRIVERS}.`);
  return { engine, poolSource: { borrowed } };
}

function fromConfig(config: Knex.Config): Resolved {
  const { client = config.dialect } = config;
  const name = typeof client === 'function' ? client.prototype.driverName : String(client);
  const engine =
    ENGINES.find(({ clients }) => clients.includes(name)) ??
    refuse(`The knex config has the client ${quote(name)}. It must be one of ${DRIVERS}.`);
  if (!config.connection && !('connectionPool' in config)) refuse('The knex config has no connection.');
  return {
    engine,
    poolSource: { config: { ...config, client: typeof client === 'function' ? client : engine.clients[0] } },
  };
}

/** Finds the engine for a URL, a knex config or a knex instance. */
export function resolveSource(source: SqlSource): Resolved {
  if (typeof source === 'string') return fromUrl(source);
  if (typeof source === 'function' && 'client' in source) return fromInstance(source);
  if (isRecord(source)) return fromConfig(source as Knex.Config);
  return refuse(
    `createSqlDataSource takes a URL, a knex config or a knex instance, and got ${kindOf(source)}.`,
  );
}

/** The knex config with which a URL is opened. */
export const knexConfigOf = (url: string): Knex.Config => fromUrl(url).poolSource.config;
