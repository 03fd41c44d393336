import {
  type Catalog,
  type ColumnType,
  type Row,
  setStoredForms,
  type StoredForms,
  storedFormsOf,
} from '@coppice/core';

// How the history and proposals store a record. A change here needs a new format number in both.

/** Holds a record's stored forms. No column has an empty name. */
const FORMS_KEY = '';

export const toText = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(toText);
  return Buffer.isBuffer(value) ? value.toString('base64') : value;
};

function fromText(columnType: ColumnType | undefined, value: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(columnType))
    return value.map(item => fromText(Array.isArray(item) ? columnType : columnType[0], item));
  return columnType === 'Binary' && typeof value === 'string' ? Buffer.from(value, 'base64') : value;
}

export const hasForms = (record: Row | null): boolean =>
  record !== null && Object.keys(storedFormsOf(record)).length > 0;

export function recordToJson(record: Row): Row {
  const values = Object.fromEntries(Object.entries(record).map(([name, value]) => [name, toText(value)]));
  return hasForms(record) ? { ...values, [FORMS_KEY]: storedFormsOf(record) } : values;
}

export function recordFromJson(catalog: Catalog, collection: string, json: Row): Row {
  const fields = catalog.get(collection)?.schema.fields;
  const typeOf = (name: string): ColumnType | undefined =>
    fields?.[name]?.type === 'Column' ? fields[name].columnType : undefined;
  const { [FORMS_KEY]: forms = {}, ...values } = json;
  const entries = Object.entries(values).map(
    ([name, value]) => [name, fromText(typeOf(name), value)] as const,
  );
  return setStoredForms(Object.fromEntries(entries), Object.entries(forms as StoredForms));
}
