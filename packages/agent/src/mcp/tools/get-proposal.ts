import type { RoleApi } from '@coppice/customizer';
import type { ProposalJson } from '../../contract';
import { proposalRoute } from '../../routes/approvals';
import { callRoute } from '../calls/call-route';
import { proposalResult } from '../results/proposal-result';
import { required, text } from './arguments';
import { defineTool } from './tool';

const makesProposals = ({ collections, oversight }: RoleApi): boolean =>
  [...collections.keys()].some(name => oversight?.needsApproval(name).length);

export const getProposalTool = defineTool({
  name: 'get_proposal',
  title: 'Look up a proposal',
  description:
    'Tells what has become of a write that waits for approval. Only a person can approve one, which may take hours, so do not poll.',
  effect: 'read',
  arguments: { id: required(text('The proposalId that the write returned.')) },
  isUsable: api => makesProposals(api.forWriting ?? api),
  async run(context, { id }) {
    const { data } = await callRoute(context, { route: proposalRoute, segments: { proposalId: id } });
    return proposalResult(context.api.collections, data as ProposalJson);
  },
});
