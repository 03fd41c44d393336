import type { Call, Collection, Filter, Key, Row } from '@coppice/core';
import type { ActionResult } from './actions/action-result';
import type { FormElement, FormRequest } from './actions/form';
import type { Chart } from './charts/chart';

/** A collection at the top of the stack, with what it offers besides records. */
export interface ServedCollection extends Collection {
  /** Runs an action on the records of `filter`, in one transaction. An Error result rolls it back. */
  readonly execute: (call: Call, action: string, formValues: Row, filter: Filter) => Promise<ActionResult>;
  readonly getForm: (
    call: Call,
    action: string,
    request: FormRequest,
    filter: Filter,
  ) => Promise<FormElement[]>;
  /** A chart about one record. */
  readonly renderChart: (call: Call, chart: string, key: Key) => Promise<Chart>;
}

export type ServedCollections = ReadonlyMap<string, ServedCollection>;

/**
 * All that callers can reach. Its collections trust nothing: they check every name, operator and value,
 * bring values to their canonical form, and run each write in a transaction if the call has none.
 */
export interface Served {
  readonly collections: ServedCollections;
  /** The charts that are about no single record. */
  readonly charts: readonly string[];
  readonly renderChart: (call: Call, chart: string) => Promise<Chart>;
}
