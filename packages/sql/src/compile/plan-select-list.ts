import {
  createRecordBuilder,
  type FieldMapping,
  isListType,
  LONG_VALUE,
  type Prefetch,
  type Projection,
  resolveScalar,
  type Row,
  STORED_FORMS_PATH,
  type Truncation,
} from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import { identity, type SqlType, type TypedSql } from '../contract/sql-type';
import type { Table, TableRef } from '../schema/database-model';
import { columnOf } from '../schema/look-up';
import { fieldAt, joinRelation } from './column-refs';
import { planPrefetch } from './plan-prefetch';
import { planStoredForms } from './stored-forms';

/** Builds a record from a row that the driver returned. */
export type RowMapper = (row: readonly unknown[]) => Row;

export interface SelectList {
  readonly sql: string;
  /**
   * The same list in two levels: `inner` selects the values in a subquery, and `outer` formats them for the
   * driver.
   */
  readonly twoLevel: { readonly inner: string; readonly outer: string };
  readonly mapRow: RowMapper;
  /** The positions of the JSON values in a row. */
  readonly documents: readonly number[];
  /**
   * It has stored columns only, so its SQL does not depend on the caller, the time or the filter, and can be
   * cached.
   */
  readonly isCacheable: boolean;
  readonly hasPrefetch: boolean;
}

type RowSlot = FieldMapping<readonly unknown[]>;

/**
 * Whether a column is certain to be fetched as non-null. Only text is sure to be selected as it is stored.
 * SQLite allows null in a primary key, and a view may misreport NOT NULL.
 */
function isNeverNull({ columns, schema }: Table, name: string): boolean {
  const stored = columns.get(name)?.stored;
  return (
    stored?.isNullable === false &&
    stored.type.columnType === 'String' &&
    !schema.isReadOnly &&
    !schema.primaryKey.includes(name)
  );
}

/** An item of a select list. */
export function selectItem({ checkedOutput }: Dialect, { sql, type }: TypedSql, position: number): string {
  return checkedOutput ? checkedOutput(sql, type.select, position) : type.select(sql);
}

/** Fetches only the beginning of a value. One that is longer than `maxLength` is left as text. */
function prefixType(type: SqlType, maxLength: number, { prefix }: Dialect): SqlType {
  return {
    ...type,
    select: sql => prefix(type.select(sql), maxLength + 1),
    decode: raw => (typeof raw === 'string' && raw.length > maxLength ? raw : type.decode(raw)),
  };
}

/** Fetches one piece of a value. That of a document is only text. */
function pieceType(type: SqlType, offset: number, length: number, { piece }: Dialect): SqlType {
  return { ...type, columnType: 'String', ...piece(type, offset, length) };
}

/** Plans the select list for a projection, adding the joins that it needs, and how to map a row to a record. */
export function planSelectList(
  root: TableRef,
  projection: Projection,
  truncation?: Truncation,
  prefetch: readonly Prefetch[] = [],
): SelectList {
  const { dialect } = root.context;
  const selected: TypedSql[] = [];
  /** The positions of the values that are fetched whole, and so may be of any size. */
  const whole = new Set<number>();
  let isCacheable = true;

  function positionOf({ sql, type }: TypedSql): number {
    const known = selected.findIndex(other => other.sql === sql && other.type === type);
    return known === -1 ? selected.push({ sql, type }) - 1 : known;
  }

  function selectCut(name: string, { sql, type }: TypedSql, { maxLength, cut }: Truncation): RowSlot {
    if (cut !== 'omit') {
      const part =
        cut === 'prefix'
          ? prefixType(type, maxLength, dialect)
          : pieceType(type, cut.offset, maxLength, dialect);
      return { name, from: positionOf({ sql, type: part }), read: part.decode };
    }
    const ifShort = (value: string): string =>
      `case when ${dialect.byteLength(value)} <= ${maxLength} then ${type.select(value)} end`;
    const index = positionOf({ sql, type: { ...type, select: ifShort } });
    return {
      name,
      from: positionOf({ sql: dialect.byteLength(sql), type: dialect.countType }),
      read: (size, row) =>
        Number(size) > maxLength ? LONG_VALUE : row[index] === null ? null : type.decode(row[index]),
    };
  }

  function select(ref: TableRef, name: string, path?: string): RowSlot {
    const field = fieldAt(ref, name);
    isCacheable &&= columnOf(ref.table, name).stored !== undefined;
    if (path !== undefined && truncation?.fields.includes(path) && !isListType(field.type.columnType))
      return selectCut(name, field, truncation);
    const from = positionOf(field);
    whole.add(from);
    return { name, from, read: field.type.decode };
  }

  function slotsAt(ref: TableRef, paths: Projection, prefix = ''): RowSlot[] {
    const resolved = paths.map(path => ({
      path,
      ...resolveScalar(root.context.tables, ref.table.name, path),
    }));
    const byField = new Map(resolved.map(({ hops, name }) => [hops[0]?.name ?? name, hops.at(0)]));
    return [...byField].map(([name, hop]) => {
      if (!hop) return select(ref, name, prefix + name);
      isCacheable &&= hop.relation.localFields.every(field => columnOf(ref.table, field).stored);
      const foreign = joinRelation(ref, hop);
      const rest = resolved
        .filter(({ hops }) => hops[0]?.name === name)
        .map(({ path }) => path.slice(name.length + 1));
      const slots = slotsAt(foreign, rest, `${prefix}${name}:`);
      const mapRow = createRecordBuilder(slots);
      // A selected column that is never null shows whether the join found a record, which saves fetching
      // another.
      const presenceColumn =
        slots.find(slot => isNeverNull(foreign.table, slot.name)) ??
        select(foreign, hop.relation.foreignFields[0]);
      return { name, from: presenceColumn.from, read: (_, row) => mapRow(row) };
    });
  }

  root.context.prefersSubqueries = true;
  const paths = projection.filter(path => path !== STORED_FORMS_PATH);
  const own = slotsAt(root, paths);
  const nested = prefetch.flatMap((each): RowSlot | [] => {
    const item = isCacheable && planPrefetch(root, each);
    if (!item) return [];
    const from = positionOf({ sql: item.sql, type: { ...dialect.countType, select: identity } });
    return { name: each.relation, from, read: item.read };
  });
  const build = createRecordBuilder([...own, ...nested]);
  const addForms = paths.length < projection.length && planStoredForms(root, paths, positionOf);
  const mapRow: RowMapper = addForms ? row => addForms(build(row), row) : build;
  root.context.prefersSubqueries = false;
  const list = (format: (output: TypedSql, index: number) => string): string =>
    selected.map(format).join(', ') || '1';
  const documents = selected.flatMap(({ type }, index) =>
    [type.columnType].flat()[0] === 'Json' ? index : [],
  );
  const twoLevel = {
    inner: list(({ sql }, index) => `${sql} as c${index}`),
    outer: list(({ type }, index) => type.select(`c${index}`)),
  };
  const sql = list((output, index) =>
    whole.has(index) ? selectItem(dialect, output, index) : output.type.select(output.sql),
  );
  return { sql, twoLevel, mapRow, documents, isCacheable, hasPrefetch: nested.length > 0 };
}
