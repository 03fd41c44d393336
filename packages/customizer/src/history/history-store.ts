import {
  allOf,
  type Call,
  type Catalog,
  type Change,
  type DataSource,
  type Environment,
  type Key,
  type Query,
  readNumber,
  type Transaction,
} from '@coppice/core';
import { mistake } from '../blueprint/mistakes';
import { COLUMNS, decodeChange, encodeChange, expectFormat, recordHash, type StoredChange } from './format';

/** Entries are large beside the records that they are about, so they are not all made at once. */
const BATCH = 2000;
const NEWEST_FIRST = [{ field: 'id', ascending: false }];

export interface HistoryStore {
  /** In the call's transaction, so that the history and the data are stored together or not at all. */
  append(call: Call, changes: readonly Change[]): Promise<void>;
  /** Newest first, from before the entry `before` if that is given. */
  ofRecord(call: Call, collection: string, key: Key, limit: number, before?: string): Promise<StoredChange[]>;
  /** In the order in which they were made. */
  ofChange(call: Call, changeId: string): Promise<StoredChange[]>;
}

/** The history in the table that one of the sources was asked to keep, if one was. */
export async function openHistory(
  sources: readonly DataSource[],
  catalog: Catalog,
  { historyTable }: Environment,
): Promise<HistoryStore | undefined> {
  if (historyTable === undefined) return undefined;
  const table = sources.find(source => source.history)?.history;
  if (!table) throw mistake('audit needs an SQL data source to keep its table in.');
  const call = { caller: { tags: {}, timezone: 'UTC' } };
  const read = async (reader: Call, query: Query): Promise<StoredChange[]> =>
    (await table.list(reader, query, COLUMNS)).map(row => decodeChange(catalog, row));
  (await table.list(call, { sort: NEWEST_FIRST, page: { limit: 1 } }, ['format'])).forEach(expectFormat);

  return {
    async append(writer, changes) {
      const { id } = writer.transaction as Transaction;
      const at = new Date().toISOString();
      for (let start = 0; start < changes.length; start += BATCH) {
        await table.create(
          writer,
          changes
            .slice(start, start + BATCH)
            .map(change => encodeChange(catalog, change, id, at, writer.caller)),
        );
      }
    },
    ofRecord: (reader, collection, key, limit, before) =>
      read(reader, {
        conditionTree: allOf([
          { field: 'record_hash', operator: 'Equal', value: recordHash(collection, key) },
          before === undefined ? undefined : { field: 'id', operator: 'LessThan', value: readNumber(before) },
        ]),
        sort: NEWEST_FIRST,
        page: { limit },
      }),
    ofChange: (reader, changeId) =>
      read(reader, { conditionTree: { field: 'change_id', operator: 'Equal', value: changeId } }),
  };
}
