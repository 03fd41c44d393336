import type { ProposalJson } from '@coppice/agent/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { APPROVALS_KEY, queryClient } from '../../api/query-client';
import { useCatalog } from '../../hooks/use-catalog';
import { readItems } from '../../hooks/use-cursor-pages';
import { useOnChange } from '../../hooks/use-on-change';
import { BOXES } from './boxes';
import { LIST_PATH, POLL_LIMIT, POLLING } from './polling';
import './approvals.css';

/** How many proposals wait for the user's decision. */
export default function WaitingCount(): ReactNode {
  const limit = Math.min(POLL_LIMIT, useCatalog().limits.pageSize);
  const { parameters, keep } = BOXES.waiting;
  const { data } = useQuery({
    ...POLLING,
    queryKey: [...APPROVALS_KEY, 'waiting'],
    async queryFn({ signal }) {
      const page = await readItems<ProposalJson>(LIST_PATH, { ...parameters, limit }, limit, {
        signal,
        keep,
      });
      return { ids: page.items.map(({ id }) => id), hasMore: !!page.nextCursor };
    },
  });
  useOnChange(
    data,
    previous => previous && void queryClient.invalidateQueries({ queryKey: ['data', LIST_PATH] }),
  );
  if (!data?.ids.length) return null;
  return (
    <span className="waiting-count">
      {data.ids.length}
      {data.hasMore && '+'}
      <span className="visually-hidden"> waiting</span>
    </span>
  );
}
