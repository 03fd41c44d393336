import type { Meta } from '@coppice/agent/contract';
import { errorBodyOf } from '../../api/api-error';
import { type Reply, request } from '../../api/request';
import type { QueryParameters } from '../../api/urls';
import type { Catalog } from '../../catalog/catalog';
import { needsApproval } from './needs-approval';
import type { PendingWrite } from './pending-write';

export interface Preview extends Meta {
  /** The write could not be tried out at all, though it can be made. */
  isTooLarge?: boolean;
  note?: string;
}

function sendWith(write: PendingWrite, flags: QueryParameters): Promise<Reply> {
  const { send = request } = write;
  return send({ ...write.request, parameters: { ...write.request.parameters, ...flags } });
}

/** Tries a write out, without the handlers that are not declared safe, and rolls it back. */
export async function previewWrite(write: PendingWrite, catalog: Catalog): Promise<Preview> {
  // `limits.loggedRows` bounds every preview, but the real write only if history is kept.
  const isTooLarge = (code?: string): boolean => code === 'limit_exceeded' && !catalog.hasHistory;
  try {
    const reply = await sendWith(write, { preview: true });
    if (!isTooLarge(reply.meta.refusal?.code)) return { ...reply.meta, note: write.describePreview?.(reply) };
  } catch (error) {
    if (!isTooLarge(errorBodyOf(error).code)) throw error;
  }
  return {
    isPartial: true,
    isTooLarge: true,
    needsApproval: needsApproval(catalog, write.subject) || undefined,
  };
}

/** Makes a write. The reply lists what it changed, or is a proposal, which then has the `reason`. */
export function saveWrite(write: PendingWrite, reason?: string): Promise<Reply> {
  return sendWith(write, { changes: true, reason: reason?.trim() });
}
