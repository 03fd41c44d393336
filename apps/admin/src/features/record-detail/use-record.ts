import type { Row } from '@coppice/agent/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { hasStatus } from '../../api/api-error';
import type { Reply } from '../../api/request';
import { encodePath, fieldsParameter } from '../../api/urls';
import { listableAttributes } from '../../catalog/attributes';
import type { Collection } from '../../catalog/catalog';
import { projectionOf } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { TIMEZONE } from '../../lib/timezone';

/**
 * Reads a record, and looks for a missing one among the soft-deleted, so that its address stays the same. Only
 * then is `segment` set.
 */
export function useRecord(
  collection: Collection,
  id: string,
): { query: UseQueryResult<Reply<Row>>; segment?: string } {
  const path = encodePath(collection.name, id);
  const parameters = {
    fields: fieldsParameter(listableAttributes(collection).flatMap(projectionOf)),
    timezone: TIMEZONE,
  };
  const live = useApiQuery<Row>(path, parameters);
  const segment = collection.softDelete?.segment;
  const enabled = segment !== undefined && hasStatus(live.error, 404);
  const deleted = useApiQuery<Row>(path, { ...parameters, segment: segment ?? '' }, { enabled });
  return enabled ? { query: deleted, segment } : { query: live };
}
