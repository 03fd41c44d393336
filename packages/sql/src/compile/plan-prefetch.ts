import {
  createRecordBuilder,
  getCollection,
  type Prefetch,
  type RelationField,
  type Row,
} from '@coppice/core';
import type { ColumnInfo } from '../contract/table-info';
import type { Table, TableRef } from '../schema/database-model';
import { mayBeLong, orderedColumns } from '../schema/look-up';
import { fieldAt } from './column-refs';
import { orderClause, pageClause, sortKeys } from './compile-order';
import { fromClause, nextAlias, timedWhere } from './context';
import { keyExpressions } from './key-joins';
import { relatedRows } from './related-rows';

/** Together these bound a statement to about 10,000 related rows for each relation. */
export const MAX_PREFETCHING_PAGE = 101;
const MAX_CHILDREN = 100;

export interface PrefetchItem {
  readonly sql: string;
  /** Undefined if the record has too many children. */
  readonly read: (raw: string) => Row[] | undefined;
}

const storedOf = ({ columns }: Table, name: string): ColumnInfo | undefined => columns.get(name)?.stored;

/** Keys that have one order under every collation. */
const isPlainKey = (column?: ColumnInfo): column is ColumnInfo =>
  column?.type.columnType === 'Uuid' || column?.type.bounds?.integer === true;

/** Whether an index gives each parent's children directly, and their rows are small. */
function isCheap(parent: Table, child: Table, relation: RelationField, columns: readonly string[]): boolean {
  const [own, foreign] = [
    storedOf(parent, relation.localFields[0]),
    storedOf(child, relation.foreignFields[0]),
  ];
  return (
    relation.localFields.length === 1 &&
    isPlainKey(own) &&
    isPlainKey(foreign) &&
    own.type.family === foreign.type.family &&
    child.schema.primaryKey.length > 0 &&
    !child.info.isInheritedRow &&
    orderedColumns(child).includes(foreign.name) &&
    columns.every(name => {
      const column = storedOf(child, name);
      return column && !mayBeLong(column);
    })
  );
}

/** An item of a select list that holds a record's children. Undefined if a statement of their own is the better way. */
export function planPrefetch(
  owner: TableRef,
  { relation: name, columns }: Prefetch,
): PrefetchItem | undefined {
  const { context, table } = owner;
  const { nestedRows } = context.dialect;
  const relation = table.schema.fields[name] as RelationField;
  if (
    !nestedRows ||
    !isCheap(table, getCollection(context.tables, relation.foreignCollection), relation, columns)
  )
    return undefined;

  const { ref, conditions } = relatedRows(owner, relation);
  const [[key], [foreignKey]] = [
    keyExpressions(owner, relation.localFields),
    keyExpressions(ref, relation.foreignFields),
  ];
  const fields = columns.map(column => fieldAt(ref, column));
  const order = sortKeys(ref, undefined);
  const outputs = [
    ...fields.map(({ sql }, index) => `${sql} as c${index}`),
    ...order.map(({ sql }, index) => `${sql} as k${index}`),
  ];
  // Only the index gives this range in this order. With `=` and a limit, the planner may scan the table for each parent.
  const where = timedWhere([`${foreignKey} >= ${key}`, `${foreignKey} <= ${key}`, ...conditions], ref);
  const children = `select ${outputs.join(', ')}${fromClause(ref)}${where} order by ${foreignKey}${pageClause(context, { limit: MAX_CHILDREN + 1 })}`;
  const alias = nextAlias(context);
  const sorted = orderClause(order.map((each, index) => ({ ...each, sql: `${alias}.k${index}` })));
  const mapRow = createRecordBuilder<unknown[]>(
    columns.map((column, from) => ({ name: column, from, read: fields[from].type.decode })),
  );
  return {
    sql: nestedRows.select(
      fields.map(({ type }, index) => type.select(`${alias}.c${index}`)),
      ` from (${children}) as ${alias}${sorted}`,
    ),
    read(raw) {
      const rows = nestedRows.parse(raw);
      return rows.length > MAX_CHILDREN ? undefined : rows.map(mapRow);
    },
  };
}
