import type { Projection, Query } from '@coppice/core';
import { LRUCache } from 'lru-cache';
import type { Statement } from '../contract/driver';
import { isIndexed } from '../schema/look-up';
import type { Model, Table } from '../schema/model';
import { compileFilter } from './compile-condition';
import { orderClause, pageClause, rangesAfter, sortKeys } from './compile-order';
import {
  createDraft,
  type Draft,
  enter,
  finish,
  fromClause,
  type Join,
  nextAlias,
  type Place,
} from './draft';
import { or, tuple, whereClause } from './logic';
import { planSelection, type Selection, type Shaper } from './plan-selection';
import { keyParts } from './reach';

export interface Read {
  readonly statement: Statement;
  readonly shape: Shaper;
}

export type ListCompiler = (query: Query, projection: Projection, timezone: string) => Read;

interface Plan {
  readonly selection: Selection;
  readonly joins: ReadonlyMap<string, Join>;
  readonly aliases: number;
}

const MOST_PLANS = 200;

/** A subquery of the primary keys on a page. `range` keeps to one of the ranges after the query's position. */
export function selectPageKeys(draft: Draft, table: Table, query: Query, range?: number): string {
  const place = enter(draft, table);
  const tail = compileTail(place, query, range);
  const key = keyParts(place, table.schema.primaryKey, false).join(', ');
  return `select * from (select ${key}${fromClause(place)}${tail}) as ${nextAlias(draft)}`;
}

/** No index gives two ranges in order at once. Taking a page from each keeps the cost the same at any depth. */
function joinRanges(place: Place, query: Query, ranges: readonly string[]): string {
  const { draft, table } = place;
  const { sort: [first] = [], page: { skip = 0, limit } = {} } = query;
  const { primaryKey } = table.schema;
  const isServed = primaryKey.length > 0 && first && !first.when && isIndexed(table, [first.field]);
  if (ranges.length < 2 || limit === undefined || !isServed) return or(ranges);
  // IN finds no null key.
  if (table.info.columns.some(column => column.holdsNull)) return or(ranges);
  const pages = ranges.map((_, range) =>
    selectPageKeys(draft, table, { ...query, page: { limit: skip + limit } }, range),
  );
  const union = `select * from (${pages.join(' union all ')}) as ${nextAlias(draft)}`;
  return `${tuple(keyParts(place, primaryKey, false))} in (${union})`;
}

/** All that follows the joins. */
function compileTail(place: Place, query: Query, range?: number): string {
  const conditions = compileFilter(place, query);
  const keys = sortKeys(place, query.sort);
  if (query.after) {
    const ranges = rangesAfter(place.draft, keys, query.after);
    conditions.push(range === undefined ? joinRanges(place, query, ranges) : ranges[range]);
  }
  return whereClause(conditions) + orderClause(keys) + pageClause(place.draft, query.page);
}

export function createListCompiler(model: Model, table: Table): ListCompiler {
  const byIdentity = new WeakMap<Projection, Plan>();
  // Bounded by size, since a cache that is bounded by count takes all its memory at once.
  const byText = new LRUCache<string, Plan>({ maxSize: MOST_PLANS, sizeCalculation: () => 1 });

  function planOf(projection: Projection): Plan {
    const text = projection.join('\0');
    let plan = byText.get(text);
    if (!plan) {
      const place = enter(createDraft(model, 'UTC'), table);
      plan = {
        selection: planSelection(place, projection),
        joins: place.joins,
        aliases: place.draft.aliases,
      };
      byText.set(text, plan);
    }
    if (Object.isFrozen(projection)) byIdentity.set(projection, plan);
    return plan;
  }

  return (query, projection, timezone) => {
    const plan = byIdentity.get(projection) ?? planOf(projection);
    const draft = createDraft(model, timezone);
    const place = enter(draft, table);
    if (plan.selection.isFixed) {
      draft.aliases = plan.aliases;
      for (const [key, join] of plan.joins) place.joins.set(key, join);
    }
    // The tail comes first, so that a rollup which it joins is not computed again for the select list.
    const tail = compileTail(place, query);
    const { sql, staged, shape } = plan.selection.isFixed ? plan.selection : planSelection(place, projection);
    const rows = fromClause(place) + tail;
    const isStaged = model.dialect.selectsBeforeSort && query.sort?.length && query.page?.limit !== undefined;
    const text = isStaged
      ? `select ${staged.outer} from (select ${staged.inner}${rows}) as page`
      : `select ${sql}${rows}`;
    return { statement: finish(draft, text), shape };
  };
}
