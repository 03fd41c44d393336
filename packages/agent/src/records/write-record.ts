import { type Call, CoppiceError, type Key, type Projection } from '@coppice/core';
import type { StoredReply } from '@coppice/customizer';
import type { RouteContext } from '../http/route-context';
import { assertIfMatch, withVersion } from './etags';
import {
  findRecord,
  type FoundRecord,
  isInvalidKeyError,
  keyOfId,
  recordNotFound,
  type Resource,
} from './resource';

/** Writes the record with this key, and resolves to whether there is one. */
type Write = (call: Call, key: Key) => Promise<boolean>;

/** Checks `If-Match` under the lock, so that no handler runs for a record that is missing, stale or being changed. */
async function lockRecord({ call, request }: RouteContext, resource: Resource, key: Key): Promise<Key> {
  const lock = (reader: Call): Promise<FoundRecord> =>
    findRecord(reader, resource, key, { lock: !resource.schema.isReadOnly });
  // A replay has passed the check, and a handler may have changed the record since.
  if (request.host.headers['if-match'] === undefined || call.transaction?.isReplay)
    return (await lock(call)).key;
  const { result, version } = await withVersion(call, lock);
  assertIfMatch(request.host, version);
  return result.key;
}

/** A record that is missing is reported before whatever is wrong with its patch. */
async function explainRefusal(
  { call, path }: RouteContext,
  resource: Resource,
  key: Key,
  error: unknown,
): Promise<never> {
  if (isInvalidKeyError(resource, error) && call.transaction?.hasBegun)
    throw recordNotFound(resource, path.id);
  if (error instanceof CoppiceError && error.status < 500 && !call.transaction?.hasBegun)
    await findRecord(call, resource, key);
  throw error;
}

/**
 * Updates or deletes the record that a request names, or answers 404. It is looked up first only if something must see it
 * before the write. Resolves to the reply for `projection`, if the write itself has given that.
 */
export async function writeRecord(
  context: RouteContext,
  resource: Resource,
  projection: Projection,
  write: Write,
): Promise<StoredReply | undefined> {
  const { api, call, path, request } = context;
  const key = keyOfId(resource, path.id);
  const direct = request.host.headers['if-match'] === undefined && api.directWrites(resource.collection);
  let reply: StoredReply | undefined;
  const isWritten =
    direct &&
    (await write(
      direct.soleCall(call, projection, stored => (reply = stored)),
      key,
    ).catch((error: unknown) => explainRefusal(context, resource, key, error)));
  if (isWritten) return reply;
  // The key may still be another spelling of one that exists.
  const locking = { ...call, sharedLock: {} };
  await write(locking, await lockRecord({ ...context, call: locking }, resource, key));
  return undefined;
}
