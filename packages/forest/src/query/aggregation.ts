import {
  accumulatorFor,
  type AggregateOperation,
  compareValues,
  type DateUnit,
  groupBy,
  type Row,
  startOfPeriod,
  withNulls,
} from '@coppice/core';
import type { AggregateResult } from '@coppice/customizer';
import { Projection } from './projection';
import { columnAt, nestPath } from './values';

export interface AggregationParts {
  operation: AggregateOperation;
  field?: string | null;
  groups?: readonly { field: string; operation?: DateUnit | null }[];
}

export class Aggregation implements AggregationParts {
  declare operation: AggregateOperation;
  declare field?: string | null;
  declare groups?: { field: string; operation?: DateUnit | null }[];

  constructor(parts: AggregationParts) {
    Object.assign(this, parts);
  }

  get projection(): Projection {
    return new Projection().union([this, ...(this.groups ?? [])].flatMap(({ field }) => field ?? []));
  }

  replaceFields(handler: (field: string) => string): Aggregation {
    return new Aggregation({
      ...this,
      field: this.field && handler(this.field),
      groups: this.groups?.map(group => ({ ...group, field: handler(group.field) })),
    });
  }

  nest(prefix?: string | null): Aggregation {
    return this.replaceFields(field => nestPath(prefix, field));
  }

  /** One row for each group of the records, largest value first. */
  apply(given: readonly object[], timezone = 'UTC', limit?: number): AggregateResult[] {
    const { operation, field, groups = [] } = this;
    const records = given as readonly Row[];
    const measured = field ? columnAt(undefined, field, records) : undefined;
    const compare = compareValues(
      measured && (operation === 'Min' || operation === 'Max') ? measured.columnType : 'Number',
    );
    const keys = groups.map(group =>
      columnAt(undefined, group.field, records).values.map(value =>
        group.operation && value !== null ? startOfPeriod(value as string, group.operation, timezone) : value,
      ),
    );

    const rows = [
      ...groupBy(records.keys(), index => JSON.stringify(keys.map(values => values[index]))).values(),
    ].map(indexes => {
      const accumulator = accumulatorFor(operation, compare);
      for (const value of indexes.map(index => (measured ? measured.values[index] : true)))
        if (value !== null) accumulator.add(value);
      return {
        value: accumulator.result(),
        group: Object.fromEntries(groups.map((group, position) => [group.field, keys[position][indexes[0]]])),
      };
    });
    return rows.sort((a, b) => withNulls(compare, true)(b.value, a.value)).slice(0, limit ?? undefined);
  }
}
