import {
  type Call,
  type Filter,
  isCompleteKey,
  isToOne,
  type KeyedPatch,
  keyOf,
  keyText,
  localKeyOf,
  matchKeys,
  matchRecords,
  ownValue,
  type RelationField,
  relationsOf,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { CollectionConfig } from '../../schema/collection-config';
import { isRefusal } from '../../stack/at-index';
import { createLocker } from '../../stack/locked-records';
import type { Decorator, Stack } from '../../stack/stack';
import { inBatchUnless } from '../../stack/update-each';
import { ManyToManyWriter } from './many-to-many-writer';
import { OneToManyWriter } from './one-to-many-writer';
import type { RelatedPatch, RelationWriter } from './relation-writer';
import { ToOneWriter } from './to-one-writer';

/** One record of a write: what it will hold, and the patches of its relations that are still to be written. */
interface PendingRecord {
  values: Row;
  /** The foreign keys of the related records that were created for it. */
  readonly parentKeys: Row;
  readonly related: Map<RelationWriter, unknown>;
  /** Its index, if it is one of a batch. */
  readonly index?: number;
}

function createWriter(
  stack: Stack,
  config: CollectionConfig,
  name: string,
  relation: RelationField,
): RelationWriter {
  if (relation.type === 'ManyToMany') return new ManyToManyWriter(stack, config, name, relation);
  return new (isToOne(relation) ? ToOneWriter : OneToManyWriter)(stack, config, name, relation);
}

/**
 * Writes the nested patches of relations, in three steps: create the related records that its foreign keys need,
 * write the record itself, and then write the related records that its keys lead to.
 */
export const withRelatedWrites: Decorator = (inner, config, stack) => {
  const writers = relationsOf(inner.schema).map(([name, relation]) =>
    createWriter(stack, config, name, relation),
  );
  if (writers.length === 0) return inner;
  const toOneWriters = writers.filter(writer => writer instanceof ToOneWriter);
  const { primaryKey, fields } = inner.schema;
  const lock = createLocker(inner, config);

  const isNested = (record: Row): boolean => Object.keys(record).some(name => fields[name].type !== 'Column');

  function split(record: Row): { own: Row; related: PendingRecord['related'] } {
    const own: Row = {};
    const related: PendingRecord['related'] = new Map();
    for (const name of Object.keys(record)) if (fields[name].type === 'Column') own[name] = record[name];
    for (const writer of writers) {
      const patch = ownValue(record, writer.name);
      if (patch === null && writer.relation.type === 'ManyToOne') unlink(writer, own);
      else if (patch !== undefined) related.set(writer, patch);
    }
    return { own, related };
  }

  function unlink(writer: RelationWriter, own: Row): void {
    // The record may refer to another type, which this relation has no say in.
    if (writer.relation.discriminator)
      throw writer.problem('invalid_record', 'is polymorphic, so set its key to null instead');
    const nulls = writer.unlinked(config.name, writer.relation.localFields);
    if (Object.keys(nulls).some(field => (ownValue(own, field) ?? null) !== null)) {
      throw writer.problem('conflicting_write', 'is set to null in a write that also gives its key');
    }
    Object.assign(own, nulls);
  }

  function patchOf<Patch>(
    writer: RelationWriter<RelationField, Patch>,
    { values, related, index }: PendingRecord,
  ): RelatedPatch<Patch> {
    return { key: localKeyOf(values, writer.relation), patch: related.get(writer) as Patch, index };
  }

  async function createParents(call: Call, items: readonly PendingRecord[]): Promise<void> {
    for (const writer of toOneWriters) {
      if (!writer.holdsKey) continue;
      const orphans = items.filter(
        item => item.related.has(writer) && !isCompleteKey(localKeyOf(item.values, writer.relation)),
      );
      if (orphans.length === 0) continue;
      const keys = await writer.createParents(
        call,
        orphans.map(orphan => patchOf(writer, orphan)),
      );
      for (const [index, orphan] of orphans.entries()) {
        Object.assign(orphan.values, keys[index]);
        Object.assign(orphan.parentKeys, keys[index]);
        orphan.related.delete(writer);
      }
    }
  }

  /** A relation's key may be a computed field, whose value is known only after the record is written. */
  async function readKeys(
    call: Call,
    items: readonly PendingRecord[],
    paths: readonly string[],
  ): Promise<void> {
    const conditionTree = matchKeys(
      primaryKey,
      items.map(({ values }) => keyOf(values, primaryKey)),
    );
    const records = await inner.list(call, { conditionTree }, [...primaryKey, ...paths]);
    const byKey = new Map(records.map(record => [keyText(keyOf(record, primaryKey)), record]));
    for (const item of items)
      item.values = { ...item.values, ...byKey.get(keyText(keyOf(item.values, primaryKey))) };
  }

  async function writeRelated(call: Call, items: readonly PendingRecord[]): Promise<void> {
    for (const writer of writers) {
      const pending = items.filter(({ related }) => related.has(writer));
      if (pending.length === 0) continue;
      const { localFields } = writer.relation;
      if (localFields.some(field => config.addedFields.has(field)))
        await readKeys(call, pending, localFields);
      await writer.write(
        call,
        pending.map(item => patchOf(writer, item)),
      );
    }
  }

  const outer: DecoratedCollection = {
    ...inner,
    async create(outerCall, records) {
      if (!records.some(isNested)) return inner.create(outerCall, records);
      const call = { ...outerCall, onSoleWrite: undefined };
      const items = records.map(split).map(({ own, related }, index): PendingRecord => ({
        values: own,
        parentKeys: {},
        related,
        index: records.length > 1 ? index : undefined,
      }));
      await createParents(call, items);
      const created = await inner.create(
        call,
        items.map(({ values }) => values),
      );
      for (const [index, item] of items.entries()) item.values = created[index] ?? item.values;
      await writeRelated(call, items);
      return created;
    },
    async update(outerCall, filter, patch) {
      if (!isNested(patch)) return inner.update(outerCall, filter, patch);
      // The related records are written for every record, so the database must not leave any of those out.
      const call = { ...outerCall, allowsPartialWrite: false, onSoleWrite: undefined };
      const { own, related } = split(patch);
      const { records, conditionTree } = await lock(call, filter);
      const items = records.map((record): PendingRecord => ({
        values: { ...record, ...own },
        parentKeys: {},
        related: new Map(related),
      }));
      await createParents(call, items);

      const byKeys = (some: readonly Row[]): Filter => ({
        conditionTree: matchRecords(primaryKey, some),
      });
      const isLinked = (_: Row, index: number): boolean => Object.keys(items[index].parentKeys).length > 0;
      const plain = records.filter((record, index) => !isLinked(record, index));
      if (plain.length > 0 && Object.keys(own).length > 0) {
        await inner.update(call, plain.length === records.length ? { conditionTree } : byKeys(plain), own);
      }
      for (const [index, record] of records.entries()) {
        if (isLinked(record, index))
          await inner.update(call, byKeys([record]), { ...own, ...items[index].parentKeys });
      }
      await writeRelated(call, items);
      return { affected: records.length, applied: own };
    },
  };
  /** For patches whose nested ones are all of to-many relations. */
  async function updateEach(call: Call, patches: readonly KeyedPatch[]): Promise<void> {
    if (!patches.some(({ patch }) => isNested(patch))) return inner.updateEach(call, patches);
    const { records } = await lock(call, {
      conditionTree: matchKeys(
        primaryKey,
        patches.map(({ key }) => key),
      ),
    });
    const byKey = new Map(records.map(record => [keyText(keyOf(record, primaryKey)), record]));
    const parts = patches.map(({ key, patch }, index) => ({ key, index, ...split(patch) }));
    const changed = parts.filter(({ own }) => Object.keys(own).length > 0);
    try {
      if (changed.length > 0)
        await inner.updateEach(
          call,
          changed.map(({ key, own }) => ({ key, patch: own })),
        );
    } catch (error) {
      throw isRefusal(error) && error.index !== undefined
        ? Object.assign(error, { index: changed[error.index]?.index })
        : error;
    }
    const items = parts.flatMap(({ key, own, related, index }): PendingRecord | [] => {
      const record = byKey.get(keyText(key));
      return record
        ? {
            values: { ...record, ...own },
            parentKeys: {},
            related,
            index: call.locatesFailures ? index : undefined,
          }
        : [];
    });
    await writeRelated(call, items);
  }

  return { ...outer, updateEach: inBatchUnless(field => isToOne(fields[field]), outer, updateEach) };
};
