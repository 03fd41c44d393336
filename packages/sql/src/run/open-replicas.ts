import { setTimeout as sleep } from 'node:timers/promises';
import { CoppiceError, messageOf } from '@coppice/core';
import type { Knex } from 'knex';
import type { Result, Statement } from '../contract/driver';
import type { DriverOptions, Engine, Origin } from '../contract/engine';
import { connectReplica } from '../dialects/postgres/connect-replica';
import { postgres } from '../dialects/postgres/postgres';
import { resolveSource } from '../dialects/resolve-source';
import type { SqlSource } from '../options';
import { isShared } from '../shared/open-pool';
import type { Link, LinkOptions } from './create-link';
import { PATIENCE_MS, watchReplica } from './watch-replica';

/** A replica that takes longer joins in when it answers. */
const START_WAIT_MS = 1000;

export interface Replicas {
  /** Runs a read that may lag: on the next replica that is up, or else on the primary. */
  readonly read: Link['read'];
  /** Resolves when each has answered or failed, or soon anyway. */
  readonly ready: Promise<unknown>;
  readonly close: () => Promise<unknown>;
}

/** No message repeats a URL, which may hold a password. */
const nameOf = (index: number): string => `replicas[${index}]`;

function configOf(source: SqlSource, index: number): Knex.Config {
  try {
    const { engine, origin } = resolveSource(source);
    if (engine !== postgres) throw new Error('It is not a PostgreSQL database.');
    if ('borrowed' in origin || isShared(origin))
      throw new Error('Give its URL or a knex config, not an instance or a pool.');
    return origin.config;
  } catch (error) {
    throw new CoppiceError('invalid_setup', `${nameOf(index)} cannot be used. ${messageOf(error)}`);
  }
}

interface Primary {
  readonly engine: Engine;
  readonly origin: Origin;
  readonly link: Link;
}

export function openReplicas(
  { engine, origin, link }: Primary,
  options: DriverOptions & LinkOptions,
): Replicas {
  const { replicas: sources = [] } = options.given;
  if (sources.length === 0) return { read: link.read, ready: Promise.resolve(), close: async () => {} };
  if (engine !== postgres) throw new CoppiceError('invalid_setup', 'The option replicas is for PostgreSQL.');

  // A name in the application's own SQL must mean the same table on every server.
  const { searchPath } =
    'borrowed' in origin ? (origin.borrowed.client as Knex.Client).config : origin.config;
  const replicas = sources
    .map(configOf)
    .map((config, index) =>
      watchReplica(nameOf(index), connectReplica({ searchPath, ...config }, options, PATIENCE_MS), options),
    );
  let turn = 0;

  async function readOnReplica(statement: Statement): Promise<Result | undefined> {
    const up = replicas.filter(replica => replica.isUp());
    const first = turn++;
    for (let step = 0; step < up.length; step++) {
      const replica = up[(first + step) % up.length];
      const result = replica.isUp() ? await replica.read(statement) : undefined;
      if (result) return result;
    }
    return undefined;
  }

  return {
    async read(statement) {
      // A recovery conflict, a table that is unlogged or not there yet, a select that writes: the primary
      // has the last word on every error but a passed time limit, which would only be passed twice.
      const result = await readOnReplica(statement).catch((error: CoppiceError) => {
        if (error.code === 'statement_timeout') throw error;
        options.logger('Debug', `A read moves from a replica to the primary. ${error.message}`);
      });
      return result ?? link.read(statement);
    },
    ready: Promise.race([
      Promise.all(replicas.map(replica => replica.check())),
      sleep(START_WAIT_MS, undefined, { ref: false }),
    ]),
    close: () => Promise.all(replicas.map(replica => replica.close())),
  };
}
