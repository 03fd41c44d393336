import { type Call, CoppiceError, type Key, type Projection, type Row } from '@coppice/core';
import type { StoredReply } from '@coppice/customizer';
import type { RouteContext } from '../http/route-context';
import { assertIfMatch, readIfMatch, withVersion } from './etags';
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

/** Both are empty for a delete. */
interface WriteOptions {
  /** The fields of the reply. */
  readonly projection: Projection;
  readonly patch: Row;
}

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

/** A record that is missing, or stale, is reported before whatever is wrong with its patch. */
async function explainRefusal(
  context: RouteContext,
  resource: Resource,
  key: Key,
  { ifVersion }: Call,
  error: unknown,
): Promise<never> {
  const { call, path } = context;
  if (isInvalidKeyError(resource, error) && call.transaction?.hasBegun)
    throw recordNotFound(resource, path.id);
  if (!(error instanceof CoppiceError) || error.status >= 500) throw error;
  if (ifVersion) {
    // The lock cannot be taken if the error has come from a statement in the transaction.
    await lockRecord(context, resource, key).catch((later: CoppiceError) => {
      if (later.code !== 'transaction_ended') throw later;
    });
  } else if (!call.transaction?.hasBegun) await findRecord(call, resource, key);
  throw error;
}

/** The call for a write that needs no look at its record first, if there is one. */
function directCall(
  { api, call, request }: RouteContext,
  { collection }: Resource,
  { projection, patch }: WriteOptions,
  onStored: (reply: StoredReply) => void,
): Call | undefined {
  const direct = api.directWrites(collection);
  const sole = direct?.soleCall(call, projection, onStored);
  const versions = readIfMatch(request.host);
  if (!sole || !versions) return sole;
  return versions.length === 1 ? direct?.ifVersion?.(sole, versions[0], patch) : undefined;
}

/**
 * Updates or deletes the record that a request names, or answers 404. It is looked up first only if something must see it
 * before the write. Resolves to the reply for `projection`, if the write itself has given that.
 */
export async function writeRecord(
  context: RouteContext,
  resource: Resource,
  options: WriteOptions,
  write: Write,
): Promise<StoredReply | undefined> {
  const { call, path } = context;
  const key = keyOfId(resource, path.id);
  let reply: StoredReply | undefined;
  const direct = directCall(context, resource, options, stored => (reply = stored));
  const isWritten =
    direct &&
    (await write(direct, key).catch((error: unknown) =>
      explainRefusal(context, resource, key, direct, error),
    ));
  if (isWritten) return reply;
  // The key may still be another spelling of one that exists, or the version one that the database could not test.
  const locking = { ...call, sharedLock: {} };
  await write(locking, await lockRecord({ ...context, call: locking }, resource, key));
  return undefined;
}
