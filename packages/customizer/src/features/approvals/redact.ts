import { hash } from 'node:crypto';
import { getCollection, looksSecret, type Row, setStoredForms, storedFormsOf } from '@coppice/core';
import type { Stack } from '../../stack/stack';

const MAX_CONTEXT_LENGTH = 1000;

/** Whether a proposal leaves out the values of this field: it is declared a secret, or is named like one and is not the key. */
export function isSecret({ configs, internalCatalog }: Stack, collection: string, name: string): boolean {
  const field = internalCatalog.get(collection)?.schema.fields[name];
  return (
    configs.get(collection)?.settings.get(name)?.isSecret === true ||
    (field?.type === 'Column' && !field.isPrimaryKey && looksSecret(collection, name, field.columnType))
  );
}

/** A long value as its start and a hash of the whole, so that two of them are still equal only if they were. */
export function abridge(value: unknown, maxLength = MAX_CONTEXT_LENGTH): unknown {
  if (Buffer.isBuffer(value))
    return value.length > maxLength
      ? Buffer.concat([value.subarray(0, maxLength), hash('sha256', value, 'buffer')])
      : value;
  const text = typeof value === 'object' ? JSON.stringify(value) : value;
  if (typeof text !== 'string' || text.length <= maxLength) return value;
  return `${text.slice(0, maxLength)}… (${text.length} characters, SHA-256 ${hash('sha256', text)})`;
}

/** A copy of a record without its secrets. The fields that `isKept` does not name are abridged. */
export function redactRecord(
  stack: Stack,
  collection: string,
  record: Row,
  isKept: (field: string) => boolean = () => false,
): Row {
  const shown = (field: string): boolean => !isSecret(stack, collection, field);
  const { primaryKey } = getCollection(stack.catalog, collection).schema;
  const values = Object.entries(record).flatMap(([field, value]) =>
    shown(field)
      ? [[field, isKept(field) || primaryKey.includes(field) ? value : abridge(value)] as const]
      : [],
  );
  const forms = Object.entries(storedFormsOf(record)).flatMap(([field, form]) =>
    shown(field) ? [[field, abridge(form) as string] as const] : [],
  );
  return setStoredForms(Object.fromEntries(values), forms);
}
