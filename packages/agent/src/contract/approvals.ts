import type { Proposal, ProposedRecord } from '@coppice/customizer';
import type { ChangeJson } from './results';

export interface ProposedChangeJson extends ChangeJson {
  /** The secrets that it changes, by name. The proposer is not told. */
  readonly secrets?: readonly string[];
}

export type ProposedRecordJson = Omit<ProposedRecord, 'key'> & Pick<ChangeJson, 'id'>;

/** The data of a 202, and of the routes under `/-/approvals`. */
export interface ProposalJson extends Omit<Proposal, 'changes' | 'records'> {
  readonly changes: readonly ProposedChangeJson[];
  readonly records?: readonly ProposedRecordJson[];
}
