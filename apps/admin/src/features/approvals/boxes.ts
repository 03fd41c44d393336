import type { ProposalJson } from '@coppice/agent/contract';
import type { QueryParameters } from '../../api/urls';

export interface Box {
  label: string;
  parameters: QueryParameters;
  /** What the API cannot filter by. */
  keep?(proposal: ProposalJson): boolean;
  empty: { title: string; hint: string };
}

/** The inbox's lists, by their name in the address. */
export const BOXES: Record<'waiting' | 'mine' | 'closed', Box> = {
  waiting: {
    label: 'Waiting for me',
    parameters: { status: 'pending', own: 'false' },
    keep: ({ canDecide }) => canDecide,
    empty: { title: 'Nothing waits for you', hint: 'Proposals that you may approve will be listed here.' },
  },
  mine: {
    label: 'Mine',
    parameters: { own: true },
    empty: {
      title: 'You have proposed nothing',
      hint: 'Your writes that need approval will be listed here.',
    },
  },
  closed: {
    label: 'Closed',
    parameters: {},
    keep: ({ status }) => status !== 'pending',
    empty: {
      title: 'No closed proposals',
      hint: 'Those that are decided, withdrawn or expired will be listed here.',
    },
  },
};
