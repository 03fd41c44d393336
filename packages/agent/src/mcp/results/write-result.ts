import { type Catalog, isRecord, type Row } from '@coppice/core';
import type { ProposalJson } from '../../contract';
import type { RouteReply } from '../calls/call-route';
import { Clipper } from './clipper';
import { refusalOf } from './error-result';
import { proposalResult } from './proposal-result';
import { withChanges } from './with-changes';

/** For a route's own reply, such as an action's result. */
const MAX_DATA_LENGTH = 8000;

/** What a write or an action did, or would do. It never fails, since the write may have been committed. */
export function writeResult(
  catalog: Catalog,
  { status, data, meta = {} }: RouteReply,
  isPreview: boolean,
  note?: string,
): Row {
  if (status === 202) return proposalResult(catalog, data as ProposalJson, meta.refusal);
  const { affected, changeId, isPartial, needsApproval, refusal } = meta;
  const clipper = new Clipper(MAX_DATA_LENGTH / 2);
  const head = {
    status: isPreview ? 'preview' : 'done',
    affected,
    changeId,
    needsApproval,
    result: isRecord(data) ? clipper.value(clipper.values(data), MAX_DATA_LENGTH) : undefined,
    refusal: refusal && refusalOf(refusal),
  };
  return withChanges(catalog, head, meta, [
    isPreview && 'Nothing was changed. To make this write, call again without preview.',
    needsApproval && "It will then wait for a person's approval, so give a reason.",
    isPartial &&
      "The preview skipped some of the application's code, so the real write may do more, less or something else.",
    note,
    ...clipper.notes(),
  ]);
}
