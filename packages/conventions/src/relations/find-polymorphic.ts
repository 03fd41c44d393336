import { groupBy, wordsIn } from '@coppice/core';
import type { Sampler } from '../database/create-sampler';
import type { Column, Table } from '../database/table';
import { checkKeys, keysAmong } from './check-keys';
import { isClassName } from './find-subtypes';
import { splitKeyName, type Target, targetIn } from './guess-targets';
import type { TableIndex } from './table-index';

/** A key and a type beside it, such as `commentable_id` and `commentable_type`. */
export interface Polymorphic {
  readonly table: Table;
  readonly column: Column;
  readonly typeColumn: Column;
  readonly stem: readonly string[];
  /** The types that were sampled, by the table that they name. */
  readonly targets: ReadonlyMap<Table, readonly string[]>;
  /** Rows were sampled, and their types do not name tables: the column is an attribute, as `account_type` may be. */
  readonly isRefuted: boolean;
}

/** More than for other columns, since a type that is not among the rows is not found. */
const ROWS_FROM_EACH_END = 1000;
const MIN_SHARE = 0.5;

/** The table of a class such as `Spree::Order`, `App\Models\Post` or `post`. */
function targetOf(index: TableIndex, table: Table, column: Column, type: string): Target[] {
  const parts = type.split(/::|[\\./]/);
  for (let start = 0; start < parts.length; start++) {
    const words = parts.slice(start).flatMap(wordsIn);
    const [found] = words.length > 0 ? index.find(table, words) : [];
    if (found) return targetIn(found, column).filter(({ key }) => key.field.isPrimaryKey);
  }
  return [];
}

async function resolve(
  index: TableIndex,
  pair: Omit<Polymorphic, 'targets' | 'isRefuted'>,
  sampler: Sampler,
): Promise<Polymorphic> {
  const { table, column, typeColumn } = pair;
  const rows = await sampler.rows(table, [typeColumn.name, column.name], ROWS_FROM_EACH_END);
  const byType = groupBy(
    rows.filter(row => row[typeColumn.name]),
    row => String(row[typeColumn.name]),
  );
  const probes = [...byType]
    .sort(([a, some], [b, others]) => others.length - some.length || (a < b ? -1 : 1))
    .flatMap(([type, some]) =>
      targetOf(index, table, column, type).map(target => ({
        type,
        target,
        values: keysAmong(some.map(row => row[column.name])),
      })),
    );
  const shares = await checkKeys(probes, sampler);
  const borneOut = groupBy(
    probes.filter(probe => (shares.get(probe) ?? 0) >= MIN_SHARE),
    ({ target }) => target.table,
  );
  const targets = [...borneOut]
    .sort(([a], [b]) => (a.name < b.name ? -1 : 1))
    .map(([other, group]) => [other, group.map(({ type }) => type)] as const);

  return {
    ...pair,
    targets: new Map(targets),
    isRefuted: byType.size > 0 && probes.length === 0 && ![...byType.keys()].some(isClassName),
  };
}

export function findPolymorphic(
  index: TableIndex,
  columnsOf: (table: Table) => readonly Column[],
  sampler: Sampler,
): Promise<Polymorphic[]> {
  const pairs = index.tables.flatMap(table =>
    columnsOf(table).flatMap(column => {
      const { stem, suffix } = splitKeyName(column);
      const typeName = [...stem, 'type'].join('');
      const typeColumn = table.columns.find(
        ({ words, field }) =>
          words.join('') === typeName && (field.columnType === 'String' || field.columnType === 'Enum'),
      );
      const isSoleKey = column.field.isPrimaryKey && table.config.stored.schema.primaryKey.length === 1;
      return stem.length > 0 && suffix === 'id' && column.words[0] !== 'id' && typeColumn && !isSoleKey
        ? { table, column, typeColumn, stem }
        : [];
    }),
  );
  return Promise.all(pairs.map(pair => resolve(index, pair, sampler)));
}
