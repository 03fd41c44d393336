import { createHash } from 'node:crypto';
import {
  type Caller,
  type Catalog,
  type Change,
  CoppiceError,
  type Gap,
  type Key,
  type Person,
  personOf,
  type Row,
  type Transaction,
} from '@coppice/core';
import { actionOf, keyOfChange } from '../../stack/changes';
import type { StoredChange } from '../../stack/history-store';
import { hasForms, recordFromJson, recordToJson, toText } from '../changes/record-json';

/**
 * Stored rows must stay readable, so a change to what this file writes needs a new format number. A new key of `caller`
 * does not: every version parses that column without looking at its keys.
 */
const FORMAT = 1;

/** An entry in this format is about no record: it says that the entries of its change are not all that changed. */
const GAP_FORMAT = 2;

/** As format 1, but a record also has its stored forms, as `recordToJson` writes them. Only entries that need it have this format. */
const EXACT_FORMAT = 3;

export const COLUMNS = Object.freeze([
  'id',
  'format',
  'change_id',
  'changed_at',
  'caller',
  'collection',
  'record_before',
  'record_after',
]);

/** Identifies a record with a fixed-length value, which every engine can index whatever the key's size. */
export function recordHash(collection: string, key: Key): string {
  return createHash('sha256')
    .update(JSON.stringify([collection, ...key.map(value => String(toText(value)))]))
    .digest('hex');
}

const encodeRecord = (record: Row): string => JSON.stringify(recordToJson(record));

/** The columns that the entries of one write share. `via` and `approval` are kept with the caller, so the table needs no new column. */
export function encodeOrigin({ id, via, oversight }: Transaction, at: string, caller: Caller): Row {
  const origin = { ...personOf(caller), via, approval: oversight?.approval };
  return { change_id: id, changed_at: at, caller: JSON.stringify(origin) };
}

export function encodeChange(catalog: Catalog, change: Change, origin: Row): Row {
  return {
    format: hasForms(change.before) || hasForms(change.after) ? EXACT_FORMAT : FORMAT,
    ...origin,
    collection: change.collection,
    record_hash: recordHash(change.collection, keyOfChange(catalog, change)),
    action: actionOf(change),
    record_before: change.before && encodeRecord(change.before),
    record_after: change.after && encodeRecord(change.after),
  };
}

export function encodeGap(gap: Gap, origin: Row): Row {
  return {
    format: GAP_FORMAT,
    ...origin,
    record_hash: '',
    action: 'gap',
    record_after: JSON.stringify({ reason: gap }),
  };
}

/** Undefined for an entry that is about a record. */
export function decodeGap({ format, record_after: text }: Row): Gap | undefined {
  return format === GAP_FORMAT ? (JSON.parse(text as string) as { reason: Gap }).reason : undefined;
}

export function assertFormat({ format }: Row): void {
  if (format === FORMAT || format === GAP_FORMAT || format === EXACT_FORMAT) return;
  throw new CoppiceError(
    'invalid_setup',
    `The history has entries in format ${String(format)}, and this version of Coppice reads formats ${FORMAT} to ${EXACT_FORMAT}. Upgrade it.`,
  );
}

export function decodeChange(catalog: Catalog, row: Row): StoredChange {
  assertFormat(row);
  const collection = row.collection as string;
  const snapshot = (text: unknown): Row | null =>
    text === null ? null : recordFromJson(catalog, collection, JSON.parse(text as string) as Row);
  const { via, approval, ...caller } = JSON.parse(row.caller as string) as Person &
    Pick<StoredChange, 'via' | 'approval'>;
  return {
    id: Number(row.id),
    changeId: row.change_id as string,
    at: row.changed_at as string,
    caller,
    via,
    approval,
    collection,
    before: snapshot(row.record_before),
    after: snapshot(row.record_after),
  };
}
