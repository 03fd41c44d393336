import type { Readable } from 'node:stream';
import type { Row } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import type { Connection as Client, QueryOptions, ResultSetHeader } from 'mysql2';
import { FailureError, type Result } from '../../../contract/driver';
import type { Pool } from '../../common/driver/open-pool';
import type { ConnectionAdapter } from '../../common/driver/server-connection';
import { CANCEL_TIMEOUT_MS, MAX_PREPARED } from '../../common/driver/server-defaults';
import { hasChangedBoolean } from '../guard';
import { type Done, streamRows } from './stream-rows';

/** Passed with each statement, to override the application's own settings for the connection. */
const QUERY_OPTIONS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: true,
  dateStrings: true,
  jsonStrings: true,
};

const RAW_QUERY_OPTIONS = { namedPlaceholders: false, supportBigNumbers: true, timezone: 'Z' };

const castByDefault: QueryOptions['typeCast'] = (_, next) => next();

const prepared = new WeakMap<Client, LRUCache<string, QueryOptions>>();

const unprepare = (client: Client, options: QueryOptions): void =>
  void client.unprepare(options as unknown as string);

/**
 * Keeps a statement prepared, in a bounded cache. Left alone, mysql2 would keep more than the server allows
 * for all connections together.
 */
function keepPrepared(client: Client, options: QueryOptions): void {
  const kept =
    prepared.get(client) ?? new LRUCache({ max: MAX_PREPARED, dispose: old => unprepare(client, old) });
  prepared.set(client, kept);
  if (!kept.get(options.sql)) kept.set(options.sql, { ...options, values: undefined });
}

function toResult(outcome: unknown, isRaw?: boolean): Result {
  if (Array.isArray(outcome))
    return isRaw ? { rows: [], records: outcome as Row[], affected: 0 } : { rows: outcome, affected: 0 };
  const { affectedRows, insertId } = outcome as ResultSetHeader;
  return { rows: [], affected: Number(affectedRows), insertId };
}

const socketOf = (client: Client): Readable => (client as unknown as { stream: Readable }).stream;

async function destroy(client: Client): Promise<void> {
  client.destroy();
  // That only half closes the socket, which a server that is gone would leave open.
  socketOf(client).destroy();
}

async function cancel(pool: Pool<Client>, threadId: number): Promise<boolean> {
  const other = await (pool.openExtra?.() ?? pool.acquire('read', CANCEL_TIMEOUT_MS));
  const error = await new Promise(resolve =>
    other.query({ sql: `kill ${threadId}`, timeout: CANCEL_TIMEOUT_MS }, resolve),
  );
  await destroy(other);
  if (!pool.openExtra) pool.release(other);
  return !error;
}

export function createAdapter(
  client: Client,
  pool: Pool<Client>,
  preparesStatements: boolean,
): ConnectionAdapter {
  return {
    socket: socketOf(client),
    // Values are always bound and never escaped into the text, since the right escaping depends on the
    // session's settings.
    send({ sql: plain, guardedSql: sql = plain, bindings, isReusable, isRaw }, done, onRow) {
      const options: QueryOptions = { ...(isRaw ? RAW_QUERY_OPTIONS : QUERY_OPTIONS), sql };
      if (!isRaw && typeof client.config.typeCast === 'function') options.typeCast = castByDefault;
      const finish: Done = (error, outcome, fields) => {
        if (error) done(error);
        else if (sql !== plain && hasChangedBoolean(fields)) done(new FailureError({ kind: 'changed' }));
        else done(null, toResult(outcome, isRaw));
      };
      const finishPrepared: Done = (error, outcome, fields) => {
        if (!error?.fatal) {
          if (preparesStatements && isReusable) keepPrepared(client, options);
          else unprepare(client, options);
        }
        finish(error, outcome, fields);
      };
      const values = bindings as string[];
      if (values.length === 0) {
        if (onRow) streamRows(client, () => client.query(options), onRow, finish);
        else client.query(options, finish);
      } else if (onRow) streamRows(client, () => client.execute(options, values), onRow, finishPrepared);
      else client.execute(options, values, finishPrepared);
    },
    cancel: () => cancel(pool, client.threadId),
    destroy: () => destroy(client),
  };
}
