import type { Meta, Row } from '@coppice/agent/contract';
import { hasStatus } from '../../api/api-error';
import { type ApiRequest, type Reply, request } from '../../api/request';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { displayNameOf, idOf } from '../../catalog/records';
import { isEqual } from '../../lib/is-equal';
import { TIMEZONE } from '../../lib/timezone';
import { changedFields } from '../changes/diff-table';
import type { Outcome, PendingWrite } from '../changes/pending-write';

/** One field of one record. */
export interface RecordField {
  collection: Collection;
  attribute: ColumnAttribute;
  record: Row;
}

/** The field no longer holds what the user saw, so nothing was written. */
export class FieldConflict extends Error {
  constructor(
    { label }: ColumnAttribute,
    readonly current: unknown,
  ) {
    super(`Someone else has changed ${label} meanwhile, so nothing was saved.`);
  }
}

const MAX_ATTEMPTS = 3;

const pathOf = ({ collection, record }: RecordField): string =>
  encodePath(collection.name, idOf(collection, record));

/** Reads the field's whole value, with the record's ETag. */
export async function readField(field: RecordField): Promise<{ value: unknown; etag?: string }> {
  const { name } = field.attribute;
  const parameters = { fields: fieldsParameter([name]), timezone: TIMEZONE };
  const { data, etag } = await request<Row>({ path: pathOf(field), parameters });
  return { value: data[name], etag };
}

/**
 * Writes only if the field still holds `expected`. The ETag ties the write to that comparison. It covers the other
 * fields too, so a refusal, before which no handler runs, leads to another comparison.
 */
async function sendIfUnchanged(field: RecordField, expected: unknown, write: ApiRequest): Promise<Reply> {
  for (let attempt = 1; ; attempt++) {
    const { value, etag } = await readField(field);
    if (!isEqual(value, expected)) throw new FieldConflict(field.attribute, value);
    try {
      return await request({ ...write, etag });
    } catch (error) {
      if (!hasStatus(error, 412) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

/** Whether a write changed nothing but this field, and values such as `updated_at`. */
function changedOnly({ collection, attribute, record }: RecordField, meta: Meta): boolean {
  const { changes = [], unlisted = [], triggers, irreversible } = meta;
  const expected = collection.attributes.flatMap(({ name, column }) =>
    name === attribute.name || column?.generatedOn ? name : [],
  );
  return (
    !(unlisted.length > 0 || triggers || irreversible) &&
    changes.every(
      change =>
        change.collection === collection.name &&
        String(change.id) === idOf(collection, record) &&
        changedFields(change).every(name => expected.includes(name)),
    )
  );
}

/** The write that changes a field from one value to another. It fails with a `FieldConflict` if `from` is outdated. */
export function fieldWrite(field: RecordField, from: unknown, to: unknown): PendingWrite {
  const { collection, attribute, record } = field;
  const { name, label } = attribute;
  const recordName = displayNameOf(collection, record);

  function onDone({ data, meta }: Reply): Outcome {
    const isEvident = changedOnly(field, meta);
    // There is no record if the write has taken it out of the caller's scope.
    const inverse = data ? fieldWrite(field, (data as Row)[name], from) : undefined;
    const note = `Only ${label} is written back.`;
    return {
      message: `Saved ${label} of ${recordName}.`,
      isEvident,
      undo: inverse && { ...inverse, describePreview: isEvident ? undefined : () => note },
    };
  }

  return {
    title: `Edit ${recordName}`,
    confirmLabel: 'Save',
    request: {
      method: 'PATCH',
      path: pathOf(field),
      parameters: { fields: fieldsParameter([name]) },
      body: { [name]: to },
    },
    subject: {
      collection: collection.name,
      id: idOf(collection, record),
      action: 'update',
      names: [recordName],
      values: { [name]: to },
      stored: { [name]: from },
    },
    send: write => sendIfUnchanged(field, from, write),
    onDone,
  };
}
