import { createHash } from 'node:crypto';
import {
  type Caller,
  type Catalog,
  type Change,
  type ColumnType,
  CoppiceError,
  type Gap,
  type Key,
  type Row,
  setStoredForms,
  type StoredForms,
  storedFormsOf,
  type Via,
} from '@coppice/core';
import type { HistoryCaller } from '../../api/history';
import { actionOf, keyOfChange } from '../../stack/changes';
import type { StoredChange } from '../../stack/history-store';

/**
 * Stored rows must stay readable, so a change to what this file writes needs a new format number. A new key of `caller`
 * does not: every version parses that column without looking at its keys.
 */
const FORMAT = 1;

/** An entry in this format is about no record: it says that the entries of its change are not all that changed. */
const GAP_FORMAT = 2;

/** As format 1, but a record also has its stored forms, under `FORMS_KEY`. Only entries that need it have this format. */
const EXACT_FORMAT = 3;

/** No column has an empty name. */
const FORMS_KEY = '';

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

const toText = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(toText);
  return Buffer.isBuffer(value) ? value.toString('base64') : value;
};

function fromText(columnType: ColumnType | undefined, value: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(columnType))
    return value.map(item => fromText(Array.isArray(item) ? columnType : columnType[0], item));
  return columnType === 'Binary' && typeof value === 'string' ? Buffer.from(value, 'base64') : value;
}

/** Identifies a record with a fixed-length value, which every engine can index whatever the key's size. */
export function recordHash(collection: string, key: Key): string {
  return createHash('sha256')
    .update(JSON.stringify([collection, ...key.map(value => String(toText(value)))]))
    .digest('hex');
}

const hasForms = (record: Row | null): boolean =>
  record !== null && Object.keys(storedFormsOf(record)).length > 0;

function encodeRecord(record: Row): string {
  const values = Object.fromEntries(Object.entries(record).map(([name, value]) => [name, toText(value)]));
  return JSON.stringify(hasForms(record) ? { ...values, [FORMS_KEY]: storedFormsOf(record) } : values);
}

/** The columns that the entries of one write share. `via` is kept with the caller, so the table needs no new column. */
export function encodeOrigin(changeId: string, at: string, caller: Caller, via: Via | undefined): Row {
  const { id, email, role, firstName, lastName, team } = caller;
  const name = (id ?? email) == null ? [firstName, lastName].filter(Boolean).join(' ') || team : undefined;
  return { change_id: changeId, changed_at: at, caller: JSON.stringify({ id, email, name, role, via }) };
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
  const fields = catalog.get(collection)?.schema.fields;
  const typeOf = (name: string): ColumnType | undefined =>
    fields?.[name]?.type === 'Column' ? fields[name].columnType : undefined;

  function snapshot(text: unknown): Row | null {
    if (text === null) return null;
    const { [FORMS_KEY]: forms = {}, ...values } = JSON.parse(text as string) as Row;
    const entries = Object.entries(values).map(
      ([name, value]) => [name, fromText(typeOf(name), value)] as const,
    );
    return setStoredForms(Object.fromEntries(entries), Object.entries(forms as StoredForms));
  }

  const { via, ...caller } = JSON.parse(row.caller as string) as HistoryCaller & { via?: Via };
  return {
    id: Number(row.id),
    changeId: row.change_id as string,
    at: row.changed_at as string,
    caller,
    via,
    collection,
    before: snapshot(row.record_before),
    after: snapshot(row.record_after),
  };
}
