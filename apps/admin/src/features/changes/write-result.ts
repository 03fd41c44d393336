import type { Meta, ProposalJson } from '@coppice/agent/contract';
import { APPROVALS_KEY, invalidateData, queryClient } from '../../api/query-client';
import type { Reply } from '../../api/request';
import type { Catalog } from '../../catalog/catalog';
import { proposalUrl } from '../../catalog/page-urls';
import { toast } from '../../components/toasts';
import { describeRefusal } from './describe-refusal';
import { matchesPreview } from './matches-preview';
import { mayRevert } from './may-revert';
import type { Outcome, PendingWrite } from './pending-write';

/** A write that has been saved. */
export interface WriteResult extends Outcome {
  write: PendingWrite;
  meta: Meta;
  differsFromPreview: boolean;
  /** The change to revert, if history is kept and the role may undo all of it. */
  revertId?: string;
  /** It holds something that the user has not seen, so a toast will not do. */
  needsDialog: boolean;
}

export const hasChanges = ({ changes, unlisted }: Meta): boolean => !!(changes?.length || unlisted?.length);

export const canUndo = ({ meta, revertId, undo }: WriteResult): boolean =>
  !!(revertId ?? undo) && !meta.irreversible;

let listener: ((result: WriteResult) => void) | undefined;

/** The page that made a write is often gone once it is saved, so results are shown by one listener above the pages. */
export function setResultListener(next: typeof listener): void {
  listener = next;
}

async function finishHeldWrite(catalog: Catalog, write: PendingWrite, { data, meta }: Reply): Promise<void> {
  await write.onHeld?.();
  void queryClient.invalidateQueries({ queryKey: APPROVALS_KEY });
  const refusal = meta.refusal && describeRefusal(catalog, meta.refusal, write.subject);
  toast(`Sent for approval. ${refusal ? `It may be refused: ${refusal}` : 'Nothing has changed yet.'}`, [
    { label: 'View proposal', to: proposalUrl((data as ProposalJson).id) },
  ]);
}

/**
 * Every write ends here. It lets the page react, refreshes the data on show, and tells the user what changed, or that
 * the write waits for approval.
 */
export async function finishWrite(
  catalog: Catalog,
  write: PendingWrite,
  reply: Reply,
  preview?: Meta,
): Promise<void> {
  const { meta, status } = reply;
  if (status === 202) return finishHeldWrite(catalog, write, reply);
  const outcome = await write.onDone(reply);
  invalidateData();
  // A file comes without the list of changes.
  const differsFromPreview =
    !!preview && !preview.isPartial && !!meta.changes && !matchesPreview(catalog, preview, meta);
  const isUnseen = preview
    ? (preview.isPartial && meta.changes) || differsFromPreview
    : hasChanges(meta) && !outcome.isEvident;
  const needsDialog = !!(isUnseen || outcome.html || outcome.isWarning || outcome.continueTo);
  const revertId = mayRevert(catalog, meta) ? meta.changeId : undefined;
  listener?.({ ...outcome, write, meta, revertId, differsFromPreview, needsDialog });
}
