import {
  type Call,
  type DirectRelation,
  type Filter,
  isCompleteKey,
  isToOne,
  keyOf,
  keyText,
  localKeyOf,
  matchKeys,
  matchRecords,
  ownValue,
  relationsOf,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { createLocker } from '../../stack/locked-records';
import type { Decorator } from '../../stack/stack';
import { inBatchUnless } from '../../stack/update-each';
import { type RelatedPatch, RelationWriter } from './relation-writer';

/** One record of a write: what it will hold, and the patches of its relations that are still to be written. */
interface PendingRecord {
  values: Row;
  /** The foreign keys of the related records that were created for it. */
  readonly parentKeys: Row;
  readonly related: Map<RelationWriter, Row | null>;
}

/**
 * Writes the nested patches of to-one relations, in three steps: create the related records that its foreign
 * keys need, write the record itself, and then write the related records that its keys lead to.
 */
export const withRelatedWrites: Decorator = (inner, config, stack) => {
  const toOne = relationsOf(inner.schema).filter(([, relation]) => isToOne(relation));
  if (toOne.length === 0) return inner;
  const writers = toOne.map(
    ([name, relation]) => new RelationWriter(stack, config, name, relation as DirectRelation),
  );
  const { primaryKey } = inner.schema;
  const lock = createLocker(inner, config);
  const isNested = (record: Row): boolean => writers.some(({ name }) => Object.hasOwn(record, name));

  function split(record: Row): { own: Row; related: PendingRecord['related'] } {
    const own: Row = {};
    const related: PendingRecord['related'] = new Map();
    for (const name of Object.keys(record))
      if (inner.schema.fields[name].type === 'Column') own[name] = record[name];
    for (const writer of writers) {
      const patch = ownValue(record, writer.name) as Row | null | undefined;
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

  const patchOf = (writer: RelationWriter, { values, related }: PendingRecord): RelatedPatch => ({
    key: localKeyOf(values, writer.relation),
    patch: related.get(writer) ?? null,
  });

  async function createParents(call: Call, items: readonly PendingRecord[]): Promise<void> {
    for (const writer of writers) {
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
    fields: readonly string[],
  ): Promise<void> {
    const conditionTree = matchKeys(
      primaryKey,
      items.map(({ values }) => keyOf(values, primaryKey)),
    );
    const records = await inner.list(call, { conditionTree }, [...primaryKey, ...fields]);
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
    async create(call, records) {
      if (!records.some(isNested)) return inner.create(call, records);
      const items = records
        .map(split)
        .map(({ own, related }): PendingRecord => ({ values: own, parentKeys: {}, related }));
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
      const call = { ...outerCall, allowsPartialWrite: false };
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
  const isRelation = (field: string): boolean => writers.some(writer => writer.name === field);
  return { ...outer, updateEach: inBatchUnless(isRelation, outer, inner.updateEach) };
};
