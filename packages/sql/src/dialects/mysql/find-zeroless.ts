import type { Inspector } from '../../contract/engine';
import { backQuote } from './dialect';
import type { ColumnRow, Entry } from './read-catalog';

const DATED = new Set(['date', 'datetime', 'timestamp']);
const COLUMNS_A_STATEMENT = 1000;

/**
 * The indexed date columns that hold no zero date, which their indexes tell at once. They are compared and
 * sorted as they are, so that those indexes serve.
 */
export async function findZeroless({ query }: Inspector, entries: readonly Entry[]): Promise<Set<ColumnRow>> {
  const probes = entries.flatMap(({ table_schema, table_name, columns, indexes }) => {
    const leading = indexes.filter(
      (row, place) => indexes.findIndex(other => other.index_name === row.index_name) === place,
    );
    return columns
      .filter(
        column => DATED.has(column.data_type) && leading.some(row => row.column_name === column.column_name),
      )
      .filter(column => !column.column_default?.includes('0000-00-00'))
      .map(column => ({
        column,
        sql: `(select month(min(${backQuote(column.column_name)})) from ${backQuote(table_schema)}.${backQuote(table_name)})`,
      }));
  });
  const zeroless = new Set<ColumnRow>();
  for (let start = 0; start < probes.length; start += COLUMNS_A_STATEMENT) {
    const batch = probes.slice(start, start + COLUMNS_A_STATEMENT);
    // A table that cannot be read only loses the short cut.
    const [months] = await query(`select ${batch.map(({ sql }) => sql).join(', ')}`).catch(() => [[]]);
    months.forEach((month, index) => String(month) !== '0' && zeroless.add(batch[index].column));
  }
  return zeroless;
}
