import type { AggregateOperation, DateUnit, Operator, PlanStep } from '@coppice/core';
import type { Loose, LooseRecord } from './loose';

export type Condition =
  | { readonly field: string; readonly operator: Operator; readonly value?: Loose }
  | { readonly aggregator: 'And' | 'Or'; readonly conditions: readonly Condition[] };

export interface RecordFilter {
  readonly conditionTree?: Condition | null;
  readonly search?: string | null;
  readonly searchExtended?: boolean | null;
  readonly segment?: string | null;
}

export type SortOrder = readonly { readonly field: string; readonly ascending: boolean }[];

export interface ListFilter extends RecordFilter {
  readonly sort?: SortOrder | null;
  readonly page?: { readonly skip?: number | null; readonly limit?: number | null } | null;
}

export interface AggregateQuery {
  readonly operation: AggregateOperation;
  readonly field?: string | null;
  readonly groups?: readonly { readonly field: string; readonly operation?: DateUnit | null }[];
}

export interface AggregateResult {
  value: Loose;
  group: LooseRecord;
}

/** What a read would do, in order. */
export interface Plan {
  steps: PlanStep[];
}
