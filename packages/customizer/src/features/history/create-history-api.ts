import type { HistoryApi } from '../../api/history';
import type { RoleSchema } from '../../decorators/access/role-schema';
import type { HistoryStore } from '../../stack/history-store';
import { listRequests } from './list-requests';
import { pruneHistory } from './prune-history';
import { readHistory } from './read-history';
import { readRequest } from './read-request';
import { revertChange, revertChanges } from './revert-change';

/** The history as the callers of one role may use it. */
export function createHistoryApi(role: RoleSchema, store: HistoryStore): HistoryApi {
  const { remove } = store;
  return {
    of: (...request) => readHistory(role, store, ...request),
    requests: (...request) => listRequests(role, store, ...request),
    ofRequest: (...request) => readRequest(role, store, ...request),
    revert: (...request) => revertChange(role, store, ...request),
    revertAll: (...request) => revertChanges(role, store, ...request),
    prune:
      remove && !role.grants ? (...request) => pruneHistory({ ...store, remove }, ...request) : undefined,
  };
}
