import type { Call, Filter, Row } from '@coppice/core';
import { compileFilter } from '../compile/compile-condition';
import { createDraft, enter, finish, fromClause } from '../compile/draft';
import { namesIn, storedColumn } from '../compile/encode-record';
import { whereClause } from '../compile/logic';
import { fieldAt } from '../compile/reach';
import type { Database } from '../run/create-database';
import type { Table } from '../schema/model';
import { hasQuotedDigits } from '../shared/parse-json';
import { restoreNumbers } from '../shared/restore-numbers';

function restored(document: unknown, stored: unknown): unknown {
  try {
    return restoreNumbers(document, String(stored));
  } catch (error) {
    // SQLite lets any text into a JSON column.
    if ((error as Error).name === 'SyntaxError') return document;
    throw error;
  }
}

/**
 * A number in JSON that JavaScript cannot hold is read as a string, and only the stored document can tell it
 * from a real one. So a patch with such a string, if it is for one record, is first held against that.
 */
export async function keepJsonNumbers(
  database: Database,
  table: Table,
  call: Call,
  filter: Filter,
  patch: Row,
): Promise<Row> {
  const names = namesIn(patch).filter(
    name => storedColumn(table, name).type.columnType === 'Json' && hasQuotedDigits(patch[name]),
  );
  if (names.length === 0) return patch;
  const place = enter(createDraft(database.model, call.caller.timezone), table);
  const list = names.map(name => fieldAt(place, name)).map(({ sql, type }) => type.select(sql));
  const where = whereClause(compileFilter(place, filter));
  const select = `select ${list.join(', ')}${fromClause(place)}${where} limit 2`;
  const { rows } = await database.write(call, finish(place.draft, select));
  if (rows.length !== 1) return patch;
  const documents = names.map((name, index) => [name, restored(patch[name], rows[0][index])] as const);
  return { ...patch, ...Object.fromEntries(documents) };
}
