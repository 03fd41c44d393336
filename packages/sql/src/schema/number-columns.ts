import { didYouMean, quote } from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import type { IntrospectionContext } from '../contract/engine';
import type { ColumnInfo, TableInfo } from '../contract/table-info';
import type { SqlDataSourceOptions } from '../options';
import { byCollectionName, qualifiedTableName } from './look-up';

/** How many rows are looked at, from each end of a table. */
const SAMPLE_SIZE = 1000;
const MAX_PROBES_PER_STATEMENT = 100;

/** Applies the option `numberColumns`. A name that does not fit is passed to `onMisfit`, and otherwise ignored. */
export function declareNumberColumns(
  tables: readonly TableInfo[],
  { numberColumns = {} }: SqlDataSourceOptions,
  onMisfit: (message: string) => void,
): TableInfo[] {
  const named = byCollectionName(tables);
  const report = (name: string, problem: string, known: Iterable<string>): void =>
    onMisfit(`The option numberColumns names ${quote(name)}, ${problem}.${didYouMean(name, known)}`);

  for (const [collection, names] of Object.entries(numberColumns)) {
    const table = named.get(collection);
    if (!table) {
      report(collection, 'which is no table or view', named.keys());
      continue;
    }
    const usable = table.columns
      .filter(({ asNumber, type }) => asNumber ?? type.columnType === 'Number')
      .map(({ name }) => name);
    for (const name of names.filter(given => !usable.includes(given)))
      report(name, `but ${quote(collection)} has no such column that holds numbers`, usable);
    const toNumber = (column: ColumnInfo): ColumnInfo =>
      names.includes(column.name) ? { ...column, ...column.asNumber, asNumber: undefined } : column;
    named.set(collection, { ...table, columns: table.columns.map(toNumber) });
  }
  return [...named.values()];
}

/** Counts the values other than 0 and 1 in a table's first rows and, if it has a key to find them by, its last. */
function probe(table: TableInfo, column: string, dialect: Dialect): string {
  const newestFirst = table.primaryKey.map(name => `${dialect.quote(name)} desc`).join(', ');
  const countIn = (order: string): string => {
    const rows = `select ${dialect.quote(column)} as v from ${qualifiedTableName(table, dialect)}${order}${dialect.limitClause(SAMPLE_SIZE, undefined)}`;
    return `(select count(*) from (${rows}) as sample where v + 0 not in (0, 1))`;
  };
  return newestFirst ? `${countIn('')} + ${countIn(` order by ${newestFirst}`)}` : countIn('');
}

/** Warns of each column that is read as a boolean, and whose default or sampled rows hold more than 0 and 1. */
export async function warnOfNumbersInBooleans(
  { query, warn }: IntrospectionContext,
  tables: readonly TableInfo[],
  dialect: Dialect,
): Promise<void> {
  // A view may be slow to run.
  const booleans = [...byCollectionName(tables)].flatMap(([collection, table]) =>
    table.columns
      .filter(column => column.asNumber && !table.isView)
      .map(column => ({ collection, table, column })),
  );
  for (let start = 0; start < booleans.length; start += MAX_PROBES_PER_STATEMENT) {
    const batch = booleans.slice(start, start + MAX_PROBES_PER_STATEMENT);
    const list = batch.map(({ table, column }) => probe(table, column.name, dialect));
    // If a table cannot be read, the only loss is this warning.
    const [counts] = await query(`select ${list.join(', ')}`).catch((): unknown[][] => [[]]);
    for (const [index, { collection, column }] of batch.entries()) {
      if (!Number(counts[index]) && [0, 1].includes(Number(column.asNumber?.defaultValue ?? 0))) continue;
      warn(
        `${quote(column.name)} of ${quote(collection)} is read as a boolean, but holds numbers other than 0 and 1, which all read as true. To read it as a number, give its source the option numberColumns: ${JSON.stringify({ [collection]: [column.name] })}.`,
      );
    }
  }
}

/** Applies the option `numbersAsText`. */
export function withNumbersAsText(table: TableInfo): TableInfo {
  const asText = ({ type, ...column }: ColumnInfo): ColumnInfo => ({
    ...column,
    type: type.decodeAsText ? { ...type, decode: type.decodeAsText } : type,
  });
  return { ...table, columns: table.columns.map(asText) };
}
