import { groupBy, type KeyedPatch, matchKeys, type UpdateEach } from '@coppice/core';
import { compileUpdateEach } from '../compile/compile-update-each';
import { createDraft } from '../compile/draft';
import { namesIn } from '../compile/encode-record';
import type { Database } from '../run/create-database';
import type { Table } from '../schema/model';
import { keepJsonNumbers } from './keep-json-numbers';

/** Each row tries the cases in turn, so a statement's cost grows with the square of its rows. */
const MOST_ROWS = 200;
/** With a key for each, this stays within every engine's parameters. */
const MOST_VALUES = 2000;

export function createBatchUpdater(database: Database, table: Table): UpdateEach {
  return async (call, patches) => {
    const exact: KeyedPatch[] = [];
    for (const { key, patch } of patches) {
      const filter = { conditionTree: matchKeys(table.schema.primaryKey, [key]) };
      exact.push({ key, patch: await keepJsonNumbers(database, table, call, filter, patch) });
    }
    // Setting a column to itself would still set off its triggers, and need the privilege.
    const byColumns = groupBy(exact, ({ patch }) => JSON.stringify(namesIn(patch).sort()));
    for (const alike of byColumns.values()) {
      const size = Math.min(MOST_ROWS, Math.ceil(MOST_VALUES / namesIn(alike[0].patch).length));
      for (let start = 0; start < alike.length; start += size) {
        const batch = alike.slice(start, start + size);
        const statement = compileUpdateEach(createDraft(database.model, call.caller.timezone), table, batch);
        await database.write(call, statement, {
          table,
          action: 'update',
          records: batch.map(({ patch }) => patch),
        });
      }
    }
  };
}
