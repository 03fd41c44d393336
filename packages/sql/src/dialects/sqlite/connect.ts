import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CoppiceError, quote } from '@coppice/core';
import type { Database } from 'better-sqlite3';
import type { Knex } from 'knex';
import type { Connection, Driver } from '../../contract/driver';
import type { DriverOptions, Origin } from '../../contract/engine';
import { openPool, type Pool } from '../../shared/open-pool';
import { codeOf } from '../../shared/servers';
import { diagnose } from './diagnose';
import { runnerOf } from './runner-of';

const BEGIN = ['begin immediate'];

const whyUnreachable = (error: unknown): string =>
  `the file cannot be opened (${codeOf(error) || 'unknown cause'})`;

/** SQLite would make an empty database for a mistyped path. */
function assertExists(filename: string): void {
  if (statSync(filename, { throwIfNoEntry: false })?.isFile()) return;
  throw new CoppiceError('invalid_setup', `The SQLite file ${quote(filename)} does not exist.`, {
    cause: new Error(`There is no file at ${resolve(filename)}`),
  });
}

async function lease(pool: Pool<Database>, timeMs: number): Promise<Connection> {
  const database = await pool.acquire(timeMs);
  let isOurs = true;
  const release = (): void => {
    if (isOurs) pool.release(database);
    isOurs = false;
  };
  return {
    run: runnerOf(database),
    survives: () => database.inTransaction,
    wasIdle: false,
    release,
    discard() {
      try {
        if (isOurs && database.open && database.inTransaction) database.exec('rollback');
      } finally {
        release();
      }
    },
  };
}

/** One writer, for which the pool is the queue, and one reader, which never has to wait for a handler. */
function connectToFile(config: Knex.Config, open: (config: Knex.Config) => Pool<Database>): Driver {
  const [writer, reader] = [open(config), open(config)];
  let shared: Promise<Connection> | undefined;
  let giveBack: (() => void) | undefined;

  // A statement runs to its end before the next can start, so all reads can share one lease.
  async function share(timeMs: number): Promise<Connection> {
    try {
      const connection = await lease(reader, timeMs);
      giveBack = connection.release;
      return { ...connection, release() {}, discard() {} };
    } catch (error) {
      shared = undefined;
      throw error;
    }
  }

  return {
    begin: BEGIN,
    diagnose,
    acquire: (purpose, timeMs) => (purpose === 'write' ? lease(writer, timeMs) : (shared ??= share(timeMs))),
    async close() {
      await shared?.catch(() => {});
      shared = undefined;
      giveBack?.();
      await Promise.all([reader.close(), writer.close()]);
    },
  };
}

function connectToPool(pool: Pool<Database>): Driver {
  return { begin: BEGIN, diagnose, acquire: (_, timeMs) => lease(pool, timeMs), close: pool.close };
}

export function connect(origin: Origin, { logger }: DriverOptions): Driver {
  if ('borrowed' in origin) return connectToPool(openPool(origin, logger, whyUnreachable));
  const { config } = origin;

  function open({ pool, ...rest }: Knex.Config): Pool<Database> {
    const afterCreate = (database: Database, done: (error?: unknown) => void): void => {
      // A large write that spilled to the file would lock the reader out until its commit.
      database.exec('pragma foreign_keys = on; pragma busy_timeout = 0; pragma cache_spill = off');
      if (pool?.afterCreate) pool.afterCreate(database, done);
      else done();
    };
    return openPool(
      { config: { ...rest, pool: { ...pool, min: 1, max: 1, afterCreate } } },
      logger,
      whyUnreachable,
    );
  }

  const { filename } = config.connection as { filename?: string };
  if (filename === undefined || filename === ':memory:') return connectToPool(open(config));
  assertExists(filename);
  return connectToFile(config, open);
}
