import { query } from '../servers/query';
import type { ApprovalLog } from './create-approver';

/** One bonus or proposal, with all that is stored of it. */
export interface StoredApproval {
  reference: string;
  status: string | null;
  /** Its rows in `bonus`, and its entries in the history that name the approval. */
  rows: number;
  entries: number;
}

const APPROVALS = `
  select reference, status, coalesce(rows, 0)::integer as rows, coalesce(entries, 0)::integer as entries
    from (select id, status, effect::json #>> '{values,0,0,reference}' as reference from coppice_approvals) as proposal
    full join (select reference, count(*) as rows from bonus group by 1) as paid using (reference)
    left join (select caller::json #>> '{approval,id}' as id, count(*) as entries from coppice_history group by 1) as noted using (id)`;

export const readApprovals = (url: string): Promise<StoredApproval[]> =>
  query<StoredApproval>(url, APPROVALS);

/** An approved bonus must be stored exactly once, with its history, and any other not at all. */
export function verifyApprovals(
  stored: readonly StoredApproval[],
  { proposals }: Pick<ApprovalLog, 'proposals'>,
): string[] {
  const statuses = new Map(stored.map(({ reference, status }) => [reference, status]));
  const miscounted = stored.flatMap(({ reference, status, rows, entries }) =>
    [rows, entries].every(count => count === Number(status === 'approved'))
      ? []
      : `bonus ${reference} is ${status}, with ${rows} rows and ${entries} history entries`,
  );
  const misreported = [...proposals].flatMap(([reference, { approvals, isClosed }]) => {
    const status = statuses.get(reference);
    const isRight = approvals <= 1 && (isClosed ? status === 'approved' : status !== undefined);
    return isRight
      ? []
      : `bonus ${reference} is ${status ?? 'lost'}, and ${approvals} replies said that they approved it`;
  });
  return [...miscounted, ...misreported];
}
