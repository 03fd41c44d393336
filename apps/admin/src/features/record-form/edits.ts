import type { Row } from '@coppice/agent/contract';
import { forRecord } from '../../catalog/attributes';
import type { ColumnAttribute } from '../../catalog/catalog';
import { isEqual } from '../../lib/is-equal';

/** What the user has typed, by field. Undefined stands for no edit. */
export type Edits = ReadonlyMap<string, unknown>;

export interface EditedRecord {
  stored: Row;
  edits: Edits;
}

const storedValue = ({ stored }: EditedRecord, name: string): unknown =>
  Object.hasOwn(stored, name) ? stored[name] : undefined;

export function valueOf(record: EditedRecord, name: string): unknown {
  const edit = record.edits.get(name);
  return edit === undefined ? storedValue(record, name) : edit;
}

/** The attribute with the relation that the type now chosen selects, if it is a polymorphic key. */
export function resolveAttribute(record: EditedRecord, attribute: ColumnAttribute): ColumnAttribute {
  const typeField = attribute.polymorphic?.typeField;
  return typeField === undefined
    ? attribute
    : forRecord(attribute, { [typeField]: valueOf(record, typeField) });
}

/** The polymorphic keys whose type is in the field `name`. */
export function keysTypedBy(attributes: readonly ColumnAttribute[], name: string): ColumnAttribute[] {
  return attributes.filter(({ polymorphic }) => polymorphic?.typeField === name);
}

export function withEdit(
  attributes: readonly ColumnAttribute[],
  record: EditedRecord,
  name: string,
  value: unknown,
): Edits {
  // A field set back to its stored value is no longer an edit, so it follows another user's change to it.
  const edits = new Map(record.edits).set(
    name,
    isEqual(value, storedValue(record, name)) ? undefined : value,
  );
  // Under another type, a polymorphic key would lead to an unrelated record.
  for (const key of keysTypedBy(attributes, name)) {
    const { relation } = resolveAttribute({ ...record, edits }, key);
    if (relation === resolveAttribute(record, key).relation) continue;
    const keepsStored =
      relation === forRecord(key, record.stored).relation || storedValue(record, key.name) == null;
    edits.set(key.name, keepsStored ? undefined : null);
  }
  return edits;
}

/** The fields whose value differs from the stored one. */
export function patchOf(attributes: readonly ColumnAttribute[], record: EditedRecord): Row {
  const entries = attributes.flatMap(({ name, column }) => {
    const [value, before] = [record.edits.get(name), storedValue(record, name)];
    // Number inputs hold strings.
    const isSameNumber =
      column.columnType === 'Number' && typeof before === 'number' && value === String(before);
    return value === undefined || isSameNumber || isEqual(value, before) ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/** Moves the secrets out of the values that a review shows, and gives their names. */
export function withSecretsNamed(
  attributes: readonly ColumnAttribute[],
  values: Row = {},
): { values: Row; secrets: string[] } {
  const secrets = attributes.flatMap(({ name, isWriteOnly }) =>
    isWriteOnly && Object.hasOwn(values, name) ? name : [],
  );
  return {
    secrets,
    values: Object.fromEntries(Object.entries(values).filter(([name]) => !secrets.includes(name))),
  };
}
