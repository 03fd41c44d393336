import { isDeepStrictEqual as isSame } from 'node:util';
import { entriesOf, type Transfer } from './bank';
import type { Receipt, State } from './create-client';
import type { Snapshot, Stored } from './read-snapshot';

export interface Damage {
  halfApplied: string[];
  lost: string[];
  /** Stored, though the client was told that it was not, or never sent it. */
  unasked: string[];
  history: string[];
}

type Receipts = ReadonlyMap<string, Receipt>;

const WHOLE_WRITE = ['account', 'account', 'entry', 'entry', 'transfer'];

const show = (value: unknown): string => JSON.stringify(value ?? null);
const byId = <T extends Stored>(rows: T[]): Map<string, T> => new Map(rows.map(row => [`${row.id}`, row]));

function* differences<T>(kind: string, expected: Map<string, T>, found: Map<string, T>): Iterable<string> {
  for (const id of new Set([...expected.keys(), ...found.keys()])) {
    const [wanted, stored] = [expected.get(id), found.get(id)];
    if (!isSame(wanted, stored)) yield `${kind} ${id} is ${show(stored)}, and should be ${show(wanted)}`;
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** The entries and the balances must be exactly what the transfers imply. */
function* findHalfApplied({ transfer, entry, account }: Snapshot): Iterable<string> {
  const entries = transfer.flatMap(entriesOf);
  const balances = new Map<number, number>();
  for (const { account: id, amount } of entries) balances.set(id, (balances.get(id) ?? 0) + amount);
  yield* differences('entry', byId(entries), byId(entry));
  const accounts = account.map(({ id }) => ({ id, balance: balances.get(id) ?? 0 }));
  yield* differences('account', byId(accounts), byId(account));
}

function compareWithReceipts(snapshot: Snapshot, receipts: Receipts): Pick<Damage, 'lost' | 'unasked'> {
  const stored = byId(snapshot.transfer);
  const damage = { lost: [] as string[], unasked: [] as string[] };
  for (const id of new Set([...receipts.keys(), ...stored.keys()])) {
    const { acknowledged = [], inDoubt } = receipts.get(id) ?? {};
    const state = stored.get(id)?.amount ?? null;
    const promised = acknowledged.at(-1) ?? null;
    if (state === promised || state === inDoubt) continue;
    const isEarlier = state === null || acknowledged.includes(state);
    damage[isEarlier ? 'lost' : 'unasked'].push(`transfer ${id} holds ${state}, and not ${promised}`);
  }
  return damage;
}

/** Played from the start, the history must pass through its own `before`s and end in the tables. */
function* replayHistory(snapshot: Snapshot): Iterable<string> {
  const opening = byId<Stored>(snapshot.account.map(({ id }) => ({ id, balance: 0 })));
  for (const table of ['account', 'entry', 'transfer'] as const) {
    const rows = table === 'account' ? opening : new Map<string, Stored>();
    for (const { id, collection, action, before, after } of snapshot.history) {
      if (collection !== table) continue;
      const key = String((after ?? before)?.id);
      const deed = before ? (after ? 'update' : 'delete') : 'create';
      if (action !== deed) yield `history ${id} calls a ${deed} ${show(action)}`;
      if (!isSame(before, rows.get(key) ?? null))
        yield `history ${id} does not follow on from ${show(rows.get(key))}`;
      if (after) rows.set(key, after);
      else rows.delete(key);
    }
    yield* differences(`by its history, ${table}`, rows, byId<Stored>(snapshot[table]));
  }
}

/** Each change must be one whole write, and each acknowledged write a change: even one that was overwritten. */
function* checkChanges({ history }: Snapshot, receipts: Receipts): Iterable<string> {
  const changes = new Map<string, string[]>();
  const pasts = new Map<string, State[]>();
  for (const { change_id, collection, before, after } of history) {
    append(changes, change_id, collection);
    if (collection === 'transfer')
      append(pasts, String((after ?? before)?.id), (after as Transfer | null)?.amount ?? null);
  }
  for (const [id, tables] of changes) {
    if (!isSame(tables.sort(), WHOLE_WRITE))
      yield `change ${id} is not one whole write: ${tables.join(', ')}`;
  }
  for (const id of new Set([...receipts.keys(), ...pasts.keys()])) {
    const { acknowledged = [], inDoubt } = receipts.get(id) ?? {};
    const past = pasts.get(id) ?? [];
    if (!isSame(past, acknowledged) && !isSame(past, [...acknowledged, inDoubt]))
      yield `transfer ${id} has the history ${show(past)}, and its client was told ${show(acknowledged)}`;
  }
}

export function verify(snapshot: Snapshot, receipts: Receipts): Damage {
  return {
    halfApplied: [...findHalfApplied(snapshot)],
    ...compareWithReceipts(snapshot, receipts),
    history: [...replayHistory(snapshot), ...checkChanges(snapshot, receipts)],
  };
}
