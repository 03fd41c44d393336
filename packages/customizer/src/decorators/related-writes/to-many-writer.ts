import {
  asToManyPatch,
  type Call,
  type Collection,
  type ConditionTree,
  CoppiceError,
  type ErrorCode,
  type Filter,
  getCollection,
  groupBy,
  isCompleteKey,
  isRecord,
  keyOf,
  keyText,
  listPath,
  matchKeys,
  matchRecords,
  quote,
  recordError,
  type RelationField,
  type Row,
  TO_MANY_OPERATIONS,
  type ToManyOperation,
  type ToManyValue,
  type Transaction,
  uniqueKeys,
  type UpdateEach,
  withoutKey,
} from '@coppice/core';
import { isRefusal } from '../../stack/at-index';
import { resolveKeys } from '../../stack/loose-keys';
import { childError, type Item } from './child-error';
import { type RelatedPatch, RelationWriter } from './relation-writer';

/** An item with the related record that its key has found, locked. */
export interface FoundItem extends Item {
  readonly record: Row;
}

/** Counts a value's objects. Those in a JSON column count too, since they take as much memory. */
function countObjects(value: unknown): number {
  if (!isRecord(value) && !Array.isArray(value)) return 0;
  return Object.values(value).reduce(
    (sum: number, part) => sum + countObjects(part),
    isRecord(value) ? 1 : 0,
  );
}

/**
 * Writes the lists of a to-many relation, each as one batch for all the records of the write. Subclasses know how a link
 * is stored.
 */
export abstract class ToManyWriter<Relation extends RelationField> extends RelationWriter<
  Relation,
  ToManyValue
> {
  /** The paths to read of a related record, besides its key, to tell whose it is. */
  protected abstract linkPaths(): readonly string[];
  /** The items whose record belongs to one of their parents. */
  protected abstract linkedAmong(call: Call, items: readonly FoundItem[]): Promise<FoundItem[]>;
  protected abstract create(call: Call, items: readonly Item[]): Promise<void>;
  protected abstract link(call: Call, items: readonly FoundItem[]): Promise<void>;
  protected abstract unlink(call: Call, items: readonly FoundItem[]): Promise<void>;

  async write(call: Call, patches: readonly RelatedPatch<ToManyValue>[]): Promise<void> {
    // The records of an update by filter share one patch.
    const groups = [...groupBy(patches, ({ patch }) => patch).values()];
    for (const operation of TO_MANY_OPERATIONS) {
      const items = groups.flatMap(group => this.itemsOf(group, operation));
      if (items.length > 0) await this.perform(call, operation, items);
    }
  }

  protected async delete(call: Call, items: readonly FoundItem[]): Promise<void> {
    await this.enter(call, items, (target, next) => target.delete(next, this.byKeys(items)));
  }

  protected async updateEach(
    call: Call,
    items: readonly FoundItem[],
    patchOf: (item: Item) => Row,
  ): Promise<void> {
    const patches = items.map(item => ({ key: keyOf(item.record, this.primaryKey), patch: patchOf(item) }));
    await this.enter(call, items, (target, next) => (target.updateEach as UpdateEach)(next, patches));
  }

  protected get primaryKey(): readonly string[] {
    return getCollection(this.stack.internalCatalog, this.relation.foreignCollection).schema.primaryKey;
  }

  protected byKeys(items: readonly FoundItem[]): Filter {
    return {
      conditionTree: matchRecords(
        this.primaryKey,
        items.map(({ record }) => record),
      ),
    };
  }

  /** Reads and locks records of the related collection or the junction. Those out of the caller's scope are not found. */
  protected lock(
    call: Call,
    collection: string,
    conditionTree: ConditionTree,
    paths: readonly string[],
  ): Promise<Row[]> {
    // Only the locks keep these records with their parent, and in scope, until they are written.
    (call.transaction as Transaction).progress.needsLocks = true;
    const { list, schema } =
      call.relatedEntry?.(this.name, collection) ?? getCollection(this.stack.levels.reads, collection);
    return list({ ...call, includesDeleted: undefined }, { conditionTree, lock: !schema.isReadOnly }, [
      ...new Set([...schema.primaryKey, ...paths]),
    ]);
  }

  /** Runs a write that has one record for each of `items`, and gives its errors the path of the item that caused them. */
  protected async enter<T>(
    call: Call,
    items: readonly Item[],
    write: (target: Collection, call: Call) => Promise<T>,
    collection = this.relation.foreignCollection,
  ): Promise<T> {
    const { target, next } = this.entryTo(call, collection);
    try {
      return await write(target, { ...next, locatesFailures: true });
    } catch (error) {
      const isJunction = collection !== this.relation.foreignCollection;
      throw isRefusal(error)
        ? childError(error, { parent: this.config.name, collection, isJunction, items })
        : error;
    }
  }

  protected refuse(code: ErrorCode, { list, position, index }: Item, problem: string): CoppiceError {
    return recordError(code, this.config.name, { [`${list}:${position}`]: problem }, undefined, index);
  }

  private itemsOf(group: readonly RelatedPatch<ToManyValue>[], operation: ToManyOperation): Item[] {
    const [{ patch, index }] = group;
    const given = asToManyPatch(patch)[operation] ?? [];
    const keys = group.map(({ key }) => key);
    const shared = {
      parents: new Map(keys.filter(isCompleteKey).map(key => [keyText(key), key])),
      list: listPath(this.name, patch, operation),
      index,
    };
    const items = given.map((values, position) => ({ ...shared, values, position }));
    if (items.length === 0 || (operation !== 'create' && operation !== 'link')) return items;
    if (!keys.every(isCompleteKey))
      throw this.refuse(
        'missing_reference',
        items[0],
        'cannot be linked, as this record has no value in the key that leads to it',
      );
    const max = this.stack.limits.bodyRecords;
    if (keys.length === 1 || keys.length * countObjects(given) <= max) return items;
    throw new CoppiceError(
      'limit_exceeded',
      `This would add more than ${max} related records to ${keys.length} records of ${quote(this.config.name)} (limits.bodyRecords). Change fewer at once.`,
    );
  }

  private async perform(call: Call, operation: ToManyOperation, items: readonly Item[]): Promise<void> {
    if (operation === 'create') return this.create(call, items);
    const found = await this.find(call, items);
    if (operation === 'link') {
      this.assertAll(items, found, 'refers to a record that does not exist');
      return this.link(call, found);
    }
    if (operation === 'unlink') return this.unlink(call, found);
    // Another parent's child gets the same error as one that does not exist.
    this.assertAll(items, await this.linkedAmong(call, found), 'is not one of the records of this relation');
    return operation === 'delete' ? this.delete(call, found) : this.update(call, found);
  }

  /** `kept` holds some of `items`, in their order. */
  private assertAll(items: readonly Item[], kept: readonly Item[], problem: string): void {
    const missing = items.find((item, at) => kept[at]?.values !== item.values);
    if (missing) throw this.refuse('missing_reference', missing, problem);
  }

  private async find(call: Call, items: readonly Item[]): Promise<FoundItem[]> {
    const {
      primaryKey: fields,
      relation: { foreignCollection: collection },
    } = this;
    const given = items.map(({ values }) => keyOf(values, fields));
    const keys = await resolveKeys(this.stack, call, { collection, fields }, given);
    const records = await this.lock(call, collection, matchKeys(fields, uniqueKeys(keys)), this.linkPaths());
    const byKey = new Map(records.map(record => [keyText(keyOf(record, fields)), record]));
    return items.flatMap((item, at) => {
      const record = byKey.get(keyText(keys[at]));
      return record ? { ...item, record } : [];
    });
  }

  private async update(call: Call, found: readonly FoundItem[]): Promise<void> {
    const { schema } = getCollection(this.stack.internalCatalog, this.relation.foreignCollection);
    const twice = [...groupBy(found, ({ record }) => record).values()].find(same => same.length > 1);
    if (twice) throw this.refuse('conflicting_write', twice[1], 'is a second patch for the same record');
    const patchOf = ({ values }: Item): Row => withoutKey(schema, values);
    const items = found.filter(item => Object.keys(patchOf(item)).length > 0);
    if (items.length > 0) await this.updateEach(call, items, patchOf);
  }
}
