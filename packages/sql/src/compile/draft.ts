import { CoppiceError } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Bind } from '../contract/sql-type';
import type { Model, Table } from '../schema/model';

/**
 * A statement in the making. Its pieces are plain text, in which a bound value stands as its index between
 * two NULs (no name can hold one). So a piece may be written in any order, used twice, or dropped.
 */
export interface Draft extends Model {
  readonly timezone: string;
  readonly values: unknown[];
  readonly bind: Bind;
  aliases: number;
  isReusable: boolean;
  /** Rollups that are met now are only fetched, so they are needed for few rows. */
  isProjecting: boolean;
}

export interface Join {
  readonly alias: string;
  readonly sql: string;
}

/** One occurrence of a table in a select. */
export interface Place {
  readonly draft: Draft;
  readonly table: Table;
  readonly alias: string;
  /** Shared by all places of the select, by the alias and the field that each starts from. */
  readonly joins: Map<string, Join>;
  /** For a joined table: a column that is null only where the record is missing. */
  readonly witness?: string;
}

export const MARK = '\0';

export function createDraft({ dialect, ordering, tables }: Model, timezone: string): Draft {
  const values: unknown[] = [];
  const bind: Bind = value => `${MARK}${values.push(value) - 1}${MARK}`;
  return {
    dialect,
    ordering,
    tables,
    timezone,
    values,
    bind,
    aliases: 0,
    isReusable: true,
    isProjecting: false,
  };
}

export function nextAlias(draft: Draft): string {
  return `t${draft.aliases++}`;
}

/** Starts a select, or a subquery, from a table. */
export function enter(draft: Draft, table: Table, alias = nextAlias(draft)): Place {
  return { draft, table, alias, joins: new Map() };
}

/** Call it last: every other clause may add joins. */
export function fromClause({ table, alias, joins }: Place): string {
  let sql = ` from ${table.sql} as ${alias}`;
  for (const join of joins.values()) sql += join.sql;
  return sql;
}

export function clause(keyword: string, parts: readonly string[], separator = ', '): string {
  return parts.length === 0 ? '' : ` ${keyword} ${parts.join(separator)}`;
}

export function finish({ dialect, values, isReusable }: Draft, text: string): Statement {
  const pieces = text.split(MARK);
  const literal =
    pieces.length > 2 * dialect.mostParameters + 1 ? (dialect.literal ?? refuseSize) : undefined;
  const bindings: unknown[] = [];
  let sql = pieces[0];
  for (let index = 1; index < pieces.length; index += 2) {
    const value = values[Number(pieces[index])];
    sql += (literal ? literal(value) : dialect.placeholder(bindings.push(value))) + pieces[index + 1];
  }
  return { sql, bindings, isReusable };
}

function refuseSize(): never {
  throw new CoppiceError(
    'limit_exceeded',
    'The filter has more conditions than the database takes. Put the values for one field in one In.',
  );
}
