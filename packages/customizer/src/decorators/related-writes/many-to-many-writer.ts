import {
  allOf,
  type Call,
  getCollection,
  groupBy,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  type ManyToManyRelation,
  matchRecords,
  type Row,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong, keyReader } from '../../stack/loose-keys';
import type { Item } from './child-error';
import { type FoundItem, ToManyWriter } from './to-many-writer';

/** A record of the junction, with the `keyText` of its parent. */
interface Junction {
  readonly record: Row;
  readonly parent: string;
}

/** Each link is a record of a junction. */
export class ManyToManyWriter extends ToManyWriter<ManyToManyRelation> {
  protected linkPaths(): readonly string[] {
    return this.relation.foreignFields;
  }

  protected async linkedAmong(call: Call, items: readonly FoundItem[]): Promise<FoundItem[]> {
    const junctionsOf = await this.findJunctions(call, items);
    return items.filter(item => junctionsOf(item).length > 0);
  }

  /** Each record is created once, and linked to all the parents of its item. */
  protected async create(call: Call, items: readonly Item[]): Promise<void> {
    const created = await this.enter(call, items, (target, next) =>
      target.create(
        next,
        items.map(({ values }) => values),
      ),
    );
    await this.addLinks(
      call,
      items.map((item, at) => ({ ...item, record: created[at] ?? item.values })),
      () => [],
    );
  }

  protected async link(call: Call, items: readonly FoundItem[]): Promise<void> {
    await this.addLinks(call, items, await this.findJunctions(call, items));
  }

  protected async unlink(call: Call, found: readonly FoundItem[]): Promise<void> {
    const junctionsOf = await this.findJunctions(call, found);
    const items = found.filter(item => junctionsOf(item).length > 0);
    if (items.length === 0) return;
    const { collection } = this.relation.through;
    const { primaryKey } = getCollection(this.stack.internalCatalog, collection).schema;
    const records = items.flatMap(junctionsOf).map(({ record }) => record);
    await this.enter(
      call,
      items,
      (target, next) => target.delete(next, { conditionTree: matchRecords(primaryKey, records) }),
      collection,
    );
  }

  /** A soft delete keeps the links, so that a restored record has them again. */
  protected override async delete(call: Call, items: readonly FoundItem[]): Promise<void> {
    if (!configOf(this.stack.configs, this.relation.foreignCollection).softDelete)
      await this.unlink(call, items);
    await super.delete(call, items);
  }

  private relatedKey({ record }: FoundItem): Key {
    return keyOf(record, this.relation.foreignFields);
  }

  /** Returns a function that gives the junction's records between an item's record and its parents. */
  private async findJunctions(
    call: Call,
    items: readonly FoundItem[],
  ): Promise<(item: FoundItem) => Junction[]> {
    if (items.length === 0) return () => [];
    const { internalCatalog: catalog } = this.stack;
    const { collection } = this.relation.through;
    const [near, far] = keyPathsAlong(catalog, this.config.name, this.relation);
    const parents = [...new Set(items.map(item => item.parents))].flatMap(keys => [...keys.values()]);
    const conditionTree = allOf([
      matchForeignKeys(catalog, collection, near, parents),
      matchForeignKeys(
        catalog,
        collection,
        far,
        items.map(item => this.relatedKey(item)),
      ),
    ]);
    const records = await this.lock(call, collection, conditionTree, [...near, ...far]);
    const [parentOf, relatedOf] = [near, far].map(paths => keyReader(catalog, collection, paths));
    const junctions = records.map(record => ({ record, parent: keyText(parentOf(record)) }));
    const byRelated = groupBy(junctions, ({ record }) => keyText(relatedOf(record)));
    return item => {
      const key = this.relatedKey(item);
      return ((isCompleteKey(key) && byRelated.get(keyText(key))) || []).filter(({ parent }) =>
        item.parents.has(parent),
      );
    };
  }

  private async addLinks(
    call: Call,
    found: readonly FoundItem[],
    junctionsOf: (item: FoundItem) => Junction[],
  ): Promise<void> {
    const { collection, localFields, foreignFields } = this.relation.through;
    const links = new Map<string, { item: Item; record: Row }>();
    for (const item of found) {
      const key = this.relatedKey(item);
      if (!isCompleteKey(key))
        throw this.refuse(
          'missing_reference',
          item,
          'cannot be linked, as it has no value in the key that leads to it',
        );
      const linked = new Set(junctionsOf(item).map(({ parent }) => parent));
      for (const [text, parent] of item.parents) {
        if (linked.has(text)) continue;
        const record = {
          ...this.asFields(collection, localFields, parent),
          ...this.asFields(collection, foreignFields, key),
        };
        links.set(keyText([text, ...key]), { item, record });
      }
    }
    if (links.size === 0) return;
    const [items, records] = [
      [...links.values()].map(({ item }) => item),
      [...links.values()].map(({ record }) => record),
    ];
    await this.enter(call, items, (target, next) => target.create(next, records), collection);
  }
}
