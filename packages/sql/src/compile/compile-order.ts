import { columnsOf, type Page, type Sort, totalSort } from '@coppice/core';
import { bindInput } from '../contract/sql-type';
import type { Table } from '../schema/model';
import { guard } from './compile-condition';
import { clause, type Draft, type Place } from './draft';
import { and, NEVER, or, tuple } from './logic';
import { type Operand, operandAt } from './reach';

export interface SortKey extends Operand {
  readonly ascending: boolean;
}

/** Without a primary key, only all the columns together keep ties in one order from page to page. */
function untied({ schema, columns }: Table, sort: Sort = []): Sort {
  if (schema.primaryKey.length > 0 || sort.length === 0) return totalSort(schema, sort);
  const others = columnsOf(schema).filter(([name, field]) => field.isSortable && columns.get(name)?.stored);
  return [...sort, ...others.map(([field]) => ({ field, ascending: true }))];
}

export function sortKeys(place: Place, sort: Sort | undefined): SortKey[] {
  return untied(place.table, sort).map(({ field, when, ascending }) => {
    const { sql, type, isNullable } = operandAt(place, field);
    return { sql: guard(place, when, type.order.of(sql)), type, ascending, isNullable: isNullable || !!when };
  });
}

export function orderClause(keys: readonly SortKey[]): string {
  const parts = keys.map(({ sql, ascending }) => (ascending ? sql : `${sql} desc`));
  return clause('order by', parts);
}

const count = (value: number): number => Math.min(Math.trunc(value), Number.MAX_SAFE_INTEGER);

/** The limit is spelled out, because a prepared plan is only good if it knows the limit. */
export function pageClause({ dialect, bind }: Draft, { skip = 0, limit = Infinity }: Page = {}): string {
  if (limit === Infinity && skip === 0) return '';
  const offset = skip === 0 ? '' : ` offset ${bind(String(count(skip)))}`;
  return ` limit ${limit === Infinity ? dialect.noLimit : count(limit)}${offset}`;
}

/**
 * The records that come after a position, as ranges that an index on the first key can each serve: there
 * are two when both nulls and values lie ahead.
 */
export function rangesAfter(draft: Draft, keys: readonly SortKey[], position: readonly unknown[]): string[] {
  if (position.length === 0) return [];
  const [{ sql, ascending, isNullable }, ...rest] = keys;
  const nullsLieAhead = ascending !== draft.ordering.nullsFirst;
  const tied = (): string => or(rangesAfter(draft, rest, position.slice(1)));
  if (position[0] === null) {
    const nulls = and([`${sql} is null`, tied()]);
    return nullsLieAhead ? [nulls] : [nulls, `${sql} is not null`];
  }
  const values = valuesAfter(draft, keys.slice(0, position.length), position, tied);
  return isNullable && nullsLieAhead ? [values, `${sql} is null`] : [values];
}

function valuesAfter(
  draft: Draft,
  keys: SortKey[],
  position: readonly unknown[],
  tied: () => string,
): string {
  const [{ sql, ascending }] = keys;
  const sign = ascending ? '>' : '<';
  const boundOf = ({ type }: SortKey, index: number): string =>
    bindInput(type.order, type.nearest(position[index]), draft.bind);
  const isOneRun = keys.every(
    (key, index) =>
      index === 0 || (key.ascending === ascending && !key.isNullable && position[index] !== null),
  );
  if (keys.length === 1 || (isOneRun && draft.dialect.comparesRows)) {
    return `${tuple(keys.map(key => key.sql))} ${sign} ${tuple(keys.map(boundOf))}`;
  }
  const bound = boundOf(keys[0], 0);
  const ties = tied();
  const beyond = `${sql} ${sign} ${bound}`;
  return ties === NEVER ? beyond : and([`${sql} ${sign}= ${bound}`, or([beyond, ties])]);
}
