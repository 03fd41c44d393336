import type { Operator, Quantifier } from '../schema/operators';
import type { Row } from '../values/records';
import type { SortSnapshot } from './sort-snapshot';
import type { Truncation } from './truncation';

/** Paths such as `id` and `address:city`. */
export type Projection = readonly string[];

export interface ConditionLeaf {
  readonly field: string;
  readonly operator: Operator;
  readonly value?: unknown;
  /** Makes IContains ignore accents too, as a search does. A replaced operator is free to disregard it. */
  readonly ignoresAccents?: true;
}

/** A condition on the records of a to-many relation, which may lie behind to-one relations. */
export interface RelatedCondition {
  readonly field: string;
  readonly operator: Quantifier;
  /** With paths from the related collection. Without it, every related record matches. */
  readonly value?: ConditionTree;
}

/** What a tree has at its ends. */
export type Leaf = ConditionLeaf | RelatedCondition;

/**
 * An empty And matches every record and an empty Or none. Not, which only decorators make, matches where
 * none of its conditions do: there is no third truth value for null.
 */
export interface ConditionBranch {
  readonly aggregator: 'And' | 'Or' | 'Not';
  readonly conditions: readonly ConditionTree[];
}

export type ConditionTree = Leaf | ConditionBranch;

export interface Filter {
  readonly conditionTree?: ConditionTree;
  readonly search?: string;
  readonly searchExtended?: boolean;
  readonly segment?: string;
}

/** A path whose value counts as null for the records that do not match `when`. */
export interface ConditionalPath {
  readonly field: string;
  readonly when?: ConditionTree;
}

export interface SortClause extends ConditionalPath {
  readonly ascending: boolean;
}

export type Sort = readonly SortClause[];

export interface Page {
  readonly skip?: number;
  readonly limit?: number;
}

export interface Query extends Filter {
  /** The primary key, ascending, breaks ties; it is also the order where there is no sort. */
  readonly sort?: Sort;
  readonly page?: Page;
  /**
   * For keyset pagination: keeps the records after these values, one for each clause of `sort`, which must be
   * total.
   */
  readonly after?: readonly unknown[];
  /** Locks the records against other writers until the transaction ends. */
  readonly lock?: boolean;
  readonly truncation?: Truncation;
  /** One-to-many relations whose records a source may read in the same statement. */
  readonly prefetch?: readonly Prefetch[];
  /** Shared by the pages of one long read, which are then sorted only once. A source gets it only for a table without a key. */
  readonly snapshot?: SortSnapshot;
  /** A source may hand the records to this as they arrive, and return none. The projection must be native. */
  readonly sink?: Sink<Row>;
}

/**
 * Asks for stored columns of the related records, in key order, as a list under the relation's name. A source leaves it
 * out of any record for which that is not cheap.
 */
export interface Prefetch {
  readonly relation: string;
  readonly columns: Projection;
}

/**
 * Takes the results of a read one by one. Each attempt at the read calls it for the function that takes them, and what
 * earlier attempts gave is then void.
 */
export type Sink<T> = () => (item: T) => void;

export const AGGREGATE_OPERATIONS = ['Count', 'Sum', 'Avg', 'Min', 'Max'] as const;
export type AggregateOperation = (typeof AGGREGATE_OPERATIONS)[number];

export const DATE_UNITS = ['Year', 'Quarter', 'Month', 'Week', 'Day'] as const;
export type DateUnit = (typeof DATE_UNITS)[number];

export interface Group extends ConditionalPath {
  /** Groups by the first day of the period, as `2024-03-01`, in the caller's zone. Weeks start on Monday. */
  readonly operation?: DateUnit;
}

/** A Count of nothing is 0, and the others are null. Avg is a JavaScript number. */
export interface Aggregation extends Partial<ConditionalPath> {
  readonly operation: AggregateOperation;
  readonly groups?: readonly Group[];
}

export interface AggregateRow {
  readonly value: unknown;
  /** By each group's path. */
  readonly group: Row;
}
