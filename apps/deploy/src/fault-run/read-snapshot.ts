import { query } from '../servers/query';
import type { Account, Entry, Transfer } from './bank';

export type Stored = Account | Entry | Transfer;

export interface HistoryEntry {
  id: number;
  change_id: string;
  collection: string;
  action: string;
  before: Stored | null;
  after: Stored | null;
}

export interface Snapshot {
  account: Account[];
  transfer: Transfer[];
  entry: Entry[];
  history: HistoryEntry[];
}

const HISTORY = `(select id, change_id, collection, action, record_before::json as before, record_after::json as after
  from coppice_history)`;

const all = (rows: string): string => `(select coalesce(json_agg(r order by id), '[]') from ${rows} r)`;

/** One statement, so it sees one moment; and plain SQL, so the agent has no say in it. */
export async function readSnapshot(url: string): Promise<Snapshot> {
  const tables = ['account', 'transfer', 'entry'].map(table => `${all(table)} as ${table}`);
  const [snapshot] = await query<Snapshot>(url, `select ${tables.join(', ')}, ${all(HISTORY)} as history`);
  return snapshot;
}
