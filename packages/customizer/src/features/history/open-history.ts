import {
  allOf,
  anyOf,
  type Call,
  type Catalog,
  type Collection,
  type ConditionTree,
  type Environment,
  OversizedReadError,
  type Row,
  type Transaction,
} from '@coppice/core';
import type { Pruned } from '../../api/history';
import type { EntryBatch, HistoryStore } from '../../stack/history-store';
import { entryCondition, queryOf } from './entry-queries';
import {
  assertFormat,
  COLUMNS,
  decodeChange,
  decodeGap,
  encodeChange,
  encodeGap,
  encodeOrigin,
  recordHash,
} from './format';

/** Entries are much larger than their records, so they are encoded and inserted in batches. */
const BATCH_SIZE = 2000;

/** An entry of this size takes about twice the time of an empty one to read. */
const BYTES_PER_COST = 5000;

async function removeChanges(
  table: Collection,
  call: Call,
  changeIds: readonly string[],
  before: Date,
  above: number,
): Promise<Pruned> {
  const among = (value: readonly unknown[]): ConditionTree => ({ field: 'change_id', operator: 'In', value });
  async function countEntries(conditionTree: ConditionTree | undefined): Promise<Map<unknown, number>> {
    const rows = await table.aggregate(
      call,
      { conditionTree },
      { operation: 'Count', groups: [{ field: 'change_id' }] },
    );
    return new Map(rows.map(({ group, value }) => [group.change_id, Number(value)]));
  }

  const outside = anyOf([
    entryCondition({ since: before }),
    entryCondition({ below: above + 1 }),
  ] as ConditionTree[]);
  const kept = await countEntries(allOf([among(changeIds), outside]));
  const old = changeIds.filter(changeId => !kept.has(changeId));
  if (old.length === 0) return { requests: 0, entries: 0 };
  const entries = call.transaction?.isDryRun
    ? [...(await countEntries(among(old))).values()].reduce((sum, count) => sum + count, 0)
    : await table.delete(call, { conditionTree: among(old) });
  return { requests: old.length, entries };
}

export async function openHistory(
  table: Collection,
  catalog: Catalog,
  { allowsPruning }: Environment,
): Promise<HistoryStore> {
  const call = { caller: { tags: {}, timezone: 'UTC' } };
  (await table.list(call, queryOf({}, 'newestFirst', 1), ['format'])).forEach(assertFormat);

  const decode = (rows: readonly Row[]): Pick<EntryBatch, 'changes' | 'gap'> => ({
    changes: rows.filter(row => !decodeGap(row)).map(row => decodeChange(catalog, row)),
    gap: rows.map(decodeGap).find(Boolean),
  });

  const batch: HistoryStore['batch'] = async (reader, filter, order, limit) => {
    const budget = reader.budget?.forBatch();
    try {
      const rows = await table.list({ ...reader, budget }, queryOf(filter, order, limit), COLUMNS);
      const bytes = budget?.held ?? 0;
      const resumeAt = rows.length === limit ? Number(rows[limit - 1].id) : undefined;
      return { ...decode(rows), resumeAt, bytes, cost: rows.length + bytes / BYTES_PER_COST };
    } catch (error) {
      if (!(error instanceof OversizedReadError) || limit === 1) throw error;
    } finally {
      budget?.release();
    }
    return batch(reader, filter, order, Math.ceil(limit / 8));
  };

  return {
    async append(writer, { changes, gap }) {
      const origin = encodeOrigin(writer.transaction as Transaction, new Date().toISOString(), writer.caller);
      if (gap) await table.create(writer, [encodeGap(gap, origin)]);
      for (let start = 0; start < changes.length; start += BATCH_SIZE) {
        await table.create(
          writer,
          changes.slice(start, start + BATCH_SIZE).map(change => encodeChange(catalog, change, origin)),
        );
      }
    },
    async ofRecord(reader, collection, key, limit, below) {
      const query = queryOf({ below }, 'newestFirst', limit);
      const conditionTree = allOf([
        { field: 'record_hash', operator: 'Equal', value: recordHash(collection, key) },
        query.conditionTree,
      ]);
      return decode(await table.list(reader, { ...query, conditionTree }, COLUMNS)).changes;
    },
    ofChange: async (reader, changeId, limit) =>
      decode(await table.list(reader, queryOf({ changeId }, 'oldestFirst', limit), COLUMNS)),
    async heads(reader, filter, order, limit) {
      const rows = await table.list(reader, queryOf(filter, order, limit), ['id', 'change_id', 'changed_at']);
      return rows.map(row => ({
        id: Number(row.id),
        changeId: row.change_id as string,
        at: row.changed_at as string,
      }));
    },
    batch,
    remove: allowsPruning ? (...request) => removeChanges(table, ...request) : undefined,
  };
}
