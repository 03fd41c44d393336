import type {
  AggregateOperation,
  DateUnit,
  Operator as ColumnOperator,
  PlanStep,
  Quantifier,
} from '@coppice/core';
import type { Loose, LooseRecord } from '../typing/loose';
import type { AnyFilterPath } from '../typing/paths';

/** `Some`, `None` and `Every` are for a to-many relation, and take a condition on its records. The others are for columns. */
export type Operator = ColumnOperator | Quantifier;

export type Condition<Field = string> =
  | { readonly field: Field; readonly operator: Operator; readonly value?: Loose }
  | { readonly aggregator: 'And' | 'Or'; readonly conditions: readonly Condition<Field>[] };

/**
 * A condition on a collection, for a variable or a function's result. A path is checked up to its first relation.
 *
 * @example
 * const isPaid: ConditionTree<Schema, 'order'> = { field: 'status', operator: 'Equal', value: 'paid' };
 */
export type ConditionTree<S = Loose, N = Loose> = Condition<AnyFilterPath<S, N>>;

export interface RecordFilter<Field = string> {
  readonly conditionTree?: Condition<Field> | null;
  readonly search?: string | null;
  readonly searchExtended?: boolean | null;
  readonly segment?: string | null;
}

export type SortOrder<Field = string> = readonly { readonly field: Field; readonly ascending: boolean }[];

export interface ListFilter<Field = string, Sorted = Field> extends RecordFilter<Field> {
  readonly sort?: SortOrder<Sorted> | null;
  readonly page?: { readonly skip?: number | null; readonly limit?: number | null } | null;
}

export interface AggregateQuery<Field = string, Grouped = Field> {
  readonly operation: AggregateOperation;
  readonly field?: Field | null;
  readonly groups?: readonly { readonly field: Grouped; readonly operation?: DateUnit | null }[];
}

export interface AggregateResult<Group = LooseRecord> {
  value: Loose;
  group: Group;
}

/** What a read would do, in order. */
export interface Plan {
  steps: PlanStep[];
}
