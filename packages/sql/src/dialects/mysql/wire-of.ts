import type { Row } from '@coppice/core';
import type { Knex } from 'knex';
import { LRUCache } from 'lru-cache';
import type { Connection as Client, QueryOptions, ResultSetHeader } from 'mysql2';
import type { Result } from '../../contract/driver';
import { CANCEL_TIME_MS, MOST_PREPARED, type Wire } from '../../shared/servers';

/** Given with each statement, so that the application's own settings for the connection have no say. */
const EXACT = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: true,
  dateStrings: true,
  jsonStrings: true,
};

const NATIVE = { namedPlaceholders: false, supportBigNumbers: true, timezone: 'Z' };

const prepared = new WeakMap<Client, LRUCache<string, QueryOptions>>();

const unprepare = (client: Client, options: QueryOptions): void =>
  void client.unprepare(options as unknown as string);

/** mysql2 would keep more statements than the server allows all its connections together. */
function keep(client: Client, options: QueryOptions): void {
  const kept =
    prepared.get(client) ?? new LRUCache({ max: MOST_PREPARED, dispose: old => unprepare(client, old) });
  prepared.set(client, kept);
  if (!kept.get(options.sql)) kept.set(options.sql, { ...options, values: undefined });
}

function toResult(outcome: unknown, isNative?: boolean): Result {
  if (Array.isArray(outcome))
    return isNative ? { rows: [], records: outcome as Row[], affected: 0 } : { rows: outcome, affected: 0 };
  const { affectedRows, insertId } = outcome as ResultSetHeader;
  return { rows: [], affected: Number(affectedRows), insertId };
}

async function cancel(knex: Knex.Client, threadId: number): Promise<void> {
  const other = (await knex.acquireRawConnection()) as Client;
  await new Promise(resolve => other.query({ sql: `kill ${threadId}`, timeout: CANCEL_TIME_MS }, resolve));
  destroy(other);
}

function destroy(client: Client): void {
  client.destroy();
  // That only half closes the socket, which a server that is gone would leave open.
  (client as unknown as { stream: { destroy(): void } }).stream.destroy();
}

export function wireOf(client: Client, knex: Knex.Client, prepares: boolean): Wire {
  return {
    // Values always travel apart from the text, since the right way to escape them depends on the session.
    send({ sql, bindings, isReusable, isNative }, done) {
      const options: QueryOptions = { ...(isNative ? NATIVE : EXACT), sql };
      if (!isNative && typeof client.config.typeCast === 'function') options.typeCast = (_, next) => next();
      const finish = (error: unknown, outcome: unknown): void =>
        error ? done(error) : done(null, toResult(outcome, isNative));
      if (bindings.length === 0) return void client.query(options, finish);
      client.execute(options, bindings as string[], (error, outcome) => {
        if (!error?.fatal) {
          if (prepares && isReusable) keep(client, options);
          else unprepare(client, options);
        }
        finish(error, outcome);
      });
    },
    cancel: () => cancel(knex, client.threadId),
    destroy: () => destroy(client),
  };
}
