import {
  type Call,
  type ColumnField,
  type Filter,
  foreignKeyOf,
  isSameKey,
  type Key,
  keyOf,
  keyText,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection } from '../api/decorated-collection';
import { findMissingKeys } from '../stack/foreign-keys';
import {
  missingReferenceError,
  newKeys,
  type Reference,
  referencesAlong,
  referringFields,
} from '../stack/references';
import type { Decorator } from '../stack/stack';
import { oneByOne } from '../stack/update-each';

/** Refuses to point an enforced relation at a record that does not exist. A key that is left as it is may dangle. */
export const withReferenceChecks: Decorator = (inner, { name, addedFields, stored }, stack) => {
  const references = [...addedFields.values()].flatMap(field =>
    field.kind === 'relation' && field.isEnforced ? referencesAlong(name, field.relation) : [],
  );
  if (references.length === 0) return inner;

  function findMissing(
    call: Call,
    reference: Reference,
    writes: { before: Row | null; after: Row }[],
  ): Promise<Key[]> {
    // Some applications store a column's default, such as 0, to mean none.
    const none = reference.fields.map(field => (stored.schema.fields[field] as ColumnField).defaultValue);
    const keys = newKeys(reference, writes).filter(key => !isSameKey(key, none));
    const target = { collection: reference.target, fields: reference.targets };
    return findMissingKeys(stack, { ...call, includesDeleted: undefined }, target, keys);
  }

  const touches = (patch: Row, reference: Reference): boolean =>
    referringFields(reference).some(field => Object.hasOwn(patch, field));

  /** Whether patches are fine whatever their records hold now, which takes one look-up for all of them. */
  async function areSound(call: Call, reference: Reference, patches: readonly Row[]): Promise<boolean> {
    const relevant = patches.filter(patch => touches(patch, reference));
    if (!relevant.every(patch => referringFields(reference).every(field => Object.hasOwn(patch, field))))
      return false;
    return (
      (
        await findMissing(
          call,
          reference,
          relevant.map(after => ({ before: null, after })),
        )
      ).length === 0
    );
  }

  async function checkUpdate(call: Call, reference: Reference, filter: Filter, patch: Row): Promise<void> {
    if (await areSound(call, reference, [patch])) return;
    const groups = referringFields(reference).map(field => ({ field }));
    const current = await inner.aggregate(call, filter, { operation: 'Count', groups });
    const writes = current.map(({ group }) => ({ before: group, after: { ...group, ...patch } }));
    if ((await findMissing(call, reference, writes)).length > 0) throw missingReferenceError(reference);
  }

  async function checkCreate(call: Call, reference: Reference, records: readonly Row[]): Promise<void> {
    const { fields, discriminator, target, targets } = reference;
    const missing = new Set(
      (
        await findMissing(
          call,
          reference,
          records.map(after => ({ before: null, after })),
        )
      ).map(keyText),
    );
    if (missing.size === 0) return;
    // A record may refer to another of its batch.
    if (target === name) for (const record of records) missing.delete(keyText(keyOf(record, targets)));
    const index = records.findIndex(record =>
      missing.has(keyText(foreignKeyOf(record, fields, discriminator))),
    );
    if (index !== -1) throw missingReferenceError(reference, records.length > 1 ? index : undefined);
  }

  const update: DecoratedCollection['update'] = async (call, filter, patch) => {
    for (const reference of references)
      if (touches(patch, reference)) await checkUpdate(call, reference, filter, patch);
    return inner.update(call, filter, patch);
  };

  return {
    ...inner,
    async create(call, records) {
      for (const reference of references) await checkCreate(call, reference, records);
      return inner.create(call, records);
    },
    update,
    async updateEach(call, patches) {
      const values = patches.map(({ patch }) => patch);
      for (const reference of references)
        if (!(await areSound(call, reference, values)))
          return oneByOne({ schema: inner.schema, update })(call, patches);
      return inner.updateEach(call, patches);
    },
  };
};
