import type { ProposalJson } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { capitalize } from '../../lib/labels';
import { STATUS_COLORS } from './describe-proposal';

export function StatusBadge({ status }: Pick<ProposalJson, 'status'>): ReactNode {
  return <span className={`badge ${STATUS_COLORS[status] ?? ''}`}>{capitalize(status)}</span>;
}
