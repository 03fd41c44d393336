import type { Approval } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { proposalUrl } from '../../catalog/page-urls';
import { useCatalog } from '../../hooks/use-catalog';
import { nameOf } from './describe-origin';

/** Names who approved a change in the history, and links to the proposal while the server keeps them. */
export function ApprovedBy({ approval: { id, approver } }: { approval: Approval }): ReactNode {
  const text = `approved by ${nameOf(approver) ?? 'someone else'}`;
  return useCatalog().hasApprovals ? <Link to={proposalUrl(id)}>{text}</Link> : <span>{text}</span>;
}
