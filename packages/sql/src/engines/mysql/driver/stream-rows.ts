import type { EventEmitter } from 'node:events';
import type { Connection as Client, FieldPacket, QueryError } from 'mysql2';

export type Done = (error: QueryError | null, outcome: unknown, fields?: FieldPacket[]) => void;

/** Hands the rows of a select to `onRow`. `send` must pass no callback, since mysql2 would then collect them. */
export function streamRows(
  client: Client,
  send: () => EventEmitter,
  onRow: (row: unknown[]) => void,
  done: Done,
): void {
  let fields: FieldPacket[] | undefined;
  let hasEnded = false;

  function end(error: QueryError | null = null): void {
    if (hasEnded) return;
    hasEnded = true;
    client.off('error', end);
    done(error, [], fields);
  }

  // A broken connection is reported to the client, and not to a command that has no callback.
  client.on('error', end);
  send()
    .on('fields', (given: FieldPacket[]) => (fields = given))
    .on('result', onRow)
    .on('error', end)
    .on('end', () => end());
}
