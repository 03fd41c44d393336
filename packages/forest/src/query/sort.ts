import { compareValues, type Row, withNulls } from '@coppice/core';
import { Projection } from './projection';
import { columnAt, type Described, nestPath, unnesterOf } from './values';

export interface SortClause {
  field: string;
  ascending: boolean;
}

export class Sort extends Array<SortClause> {
  /** So that `map` and `filter` give plain lists. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  get projection(): Projection {
    return new Projection().union(this.map(({ field }) => field));
  }

  replaceClauses(handler: (clause: SortClause) => SortClause | readonly SortClause[]): Sort {
    return new Sort(...this.flatMap(clause => handler(clause)));
  }

  inverse(): Sort {
    return this.replaceClauses(clause => ({ ...clause, ascending: !clause.ascending }));
  }

  nest(prefix?: string | null): Sort {
    return this.replaceClauses(clause => ({ ...clause, field: nestPath(prefix, clause.field) }));
  }

  unnest(): Sort {
    const unnest = unnesterOf(this.projection);
    return this.replaceClauses(clause => ({ ...clause, field: unnest(clause.field) }));
  }

  /** The records in this order, with nulls lowest. */
  apply<R extends object>(records: readonly R[], collection?: Described, _timezone?: string): R[] {
    const comparators = this.map(({ field, ascending }) => {
      const { columnType, values } = columnAt(collection, field, records as readonly Row[]);
      const compare = withNulls(compareValues(columnType), true);
      return (a: number, b: number): number => compare(values[a], values[b]) * (ascending ? 1 : -1);
    });
    return [...records.keys()]
      .sort((a, b) => comparators.reduce((order, compare) => order || compare(a, b), 0))
      .map(index => records[index]);
  }
}
