import { query } from '../servers/query';
import type { Account, Entry, Transfer } from './bank';

export type BankRow = Account | Entry | Transfer;

export interface HistoryEntry {
  id: number;
  change_id: string;
  collection: string;
  action: string;
  before: BankRow | null;
  after: BankRow | null;
}

export interface Snapshot {
  account: Account[];
  transfer: Transfer[];
  entry: Entry[];
  history: HistoryEntry[];
}

const HISTORY = `(select id, change_id, collection, action, record_before::json as before, record_after::json as after
  from coppice_history where collection <> 'bonus')`;

const jsonArrayOf = (rows: string): string =>
  `(select coalesce(json_agg(r order by id), '[]') from ${rows} r)`;

/**
 * Reads all tables in one statement, for a consistent snapshot, and in plain SQL, so as not to rely on the
 * agent.
 */
export async function readSnapshot(url: string): Promise<Snapshot> {
  const tables = ['account', 'transfer', 'entry'].map(table => `${jsonArrayOf(table)} as ${table}`);
  const [snapshot] = await query<Snapshot>(
    url,
    `select ${tables.join(', ')}, ${jsonArrayOf(HISTORY)} as history`,
  );
  return snapshot;
}
