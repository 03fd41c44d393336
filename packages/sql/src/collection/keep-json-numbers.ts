import { type Call, type Filter, isListType, type Row, storedFormsOf } from '@coppice/core';
import { fieldAt } from '../compile/column-refs';
import { compileWhere } from '../compile/compile-condition';
import { pageClause } from '../compile/compile-order';
import { createContext, createTableRef, fromClause } from '../compile/context';
import { toStatement } from '../compile/to-statement';
import { definedNames, storedColumn } from '../compile/encode-record';
import { selectItem } from '../compile/plan-select-list';
import type { SqlType } from '../contract/sql-type';
import type { Database } from '../execute/create-database';
import { quotedLongNumbers, sourceTextOf } from '../json/parse-json';
import { printJson } from '../json/print-json';
import { restoreNumbers } from '../json/restore-numbers';
import type { Table } from '../schema/database-model';
import { or, whereClause } from '../sql-text/logic';

/** An update of many records looks at this many of their documents, among those that have some of the digits. */
const MAX_DOCUMENTS = 100;
const MAX_NUMBERS_SOUGHT = 20;

const holdsJson = ({ columnType }: SqlType): boolean =>
  columnType === 'Json' || (isListType(columnType) && columnType[0] === 'Json');

export const hasJsonColumn = ({ info }: Table): boolean => info.columns.some(({ type }) => holdsJson(type));

/** SQLite allows any text in a JSON column. */
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function withStoredNumbers(type: SqlType, value: unknown, stored: readonly unknown[]): unknown {
  if (type.columnType !== 'Json') {
    const texts = stored.flatMap(raw =>
      (type.decode(raw) as unknown[]).flatMap(item => sourceTextOf(item) ?? []),
    );
    return (value as unknown[]).map(item => restoreNumbers(item, texts));
  }
  return restoreNumbers(value, stored.map(String).filter(isJson));
}

/**
 * Keeps an update from turning long JSON numbers into strings.
 *
 * A number that JavaScript cannot hold exactly is read as a string, and only the stored document shows that
 * it was a number. So if a patch has such a string, the documents that it replaces are read first.
 */
export async function keepJsonNumbers(
  database: Database,
  table: Table,
  call: Call,
  filter: Filter,
  patch: Row,
): Promise<Row> {
  let restored = patch;
  for (const name of definedNames(patch)) {
    const { type } = storedColumn(table, name);
    if (!holdsJson(type) || name in storedFormsOf(patch)) continue;
    const numbers = quotedLongNumbers(printJson(patch[name])).slice(0, MAX_NUMBERS_SOUGHT);
    if (numbers.length === 0) continue;

    const context = createContext(database.model, call.caller.timezone);
    const ref = createTableRef(context, table);
    const text = type.select(fieldAt(ref, name).sql);
    const hasDigits = or(
      numbers.map(digits => context.dialect.textOperators.Contains(text, digits, context.bind)),
    );
    const where = whereClause([...compileWhere(ref, filter.conditionTree), hasDigits]);
    const select = `select ${selectItem(context.dialect, fieldAt(ref, name), 0)}${fromClause(ref)}${where}${pageClause(context, { limit: MAX_DOCUMENTS })}`;
    const { rows } = await database.write(call, toStatement(context, select));
    restored = { ...restored, [name]: withStoredNumbers(type, patch[name], rows.flat()) };
  }
  return restored;
}
