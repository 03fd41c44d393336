import {
  type Call,
  type DirectRelation,
  foreignKeyOf,
  groupBy,
  isCompleteKey,
  isSameKey,
  keyText,
  ownValue,
  type Key,
  type Row,
  typePatch,
  withTypeField,
} from '@coppice/core';
import { keyPathsAlong, keyReader, resolveKeys } from '../../stack/loose-keys';
import type { Item } from './child-error';
import { type FoundItem, ToManyWriter } from './to-many-writer';

/** Each child holds the key of its parent. */
export class OneToManyWriter extends ToManyWriter<DirectRelation> {
  protected linkPaths(): readonly string[] {
    return [...this.parentPaths(), ...this.linkFields()];
  }

  protected async linkedAmong(_: Call, items: readonly FoundItem[]): Promise<FoundItem[]> {
    const { foreignCollection, foreignFields, discriminator } = this.relation;
    const parentOf = keyReader(this.stack.internalCatalog, foreignCollection, this.parentPaths());
    return items.filter(
      ({ record, parents }) =>
        isCompleteKey(foreignKeyOf(record, foreignFields, discriminator)) &&
        isCompleteKey(parentOf(record)) &&
        parents.has(keyText(parentOf(record))),
    );
  }

  protected async create(call: Call, listed: readonly Item[]): Promise<void> {
    const items: Item[] = [];
    const records: Row[] = [];
    for (const item of listed) {
      for (const parent of item.parents.values()) {
        const link = this.linkTo(parent);
        const given = (field: string): unknown => ownValue(item.values, field) ?? link[field];
        const differs = Object.keys(link).some(field => !isSameKey([given(field)], [link[field]]));
        if (differs && !(await this.isSpellingOf(call, parent, this.relation.foreignFields.map(given))))
          throw this.refuse('conflicting_write', item, 'is given the key of another parent');
        items.push(item);
        records.push({ ...item.values, ...link });
      }
    }
    await this.enter(call, items, (target, next) => target.create(next, records));
  }

  protected async link(call: Call, found: readonly FoundItem[]): Promise<void> {
    for (const same of groupBy(found, ({ record }) => record).values()) {
      const last = same[same.length - 1];
      if (last.parents.size > 1 || last.parents !== same[0].parents)
        throw this.refuse(
          'conflicting_write',
          last,
          'can belong to one record only, and this write links it to several',
        );
    }
    const linked = new Set(await this.linkedAmong(call, found));
    const items = [
      ...new Map(found.filter(item => !linked.has(item)).map(item => [item.record, item])).values(),
    ];
    if (items.length === 0) return;
    const patchOf = ({ parents }: Item): Row => this.linkTo([...parents.values()][0]);
    // A batch of patches may not change a primary key.
    if (this.linkFields().some(field => this.primaryKey.includes(field))) {
      for (const group of groupBy(items, ({ parents }) => parents).values())
        await this.setAll(call, group, patchOf(group[0]));
    } else await this.updateEach(call, items, patchOf);
  }

  protected async unlink(call: Call, found: readonly FoundItem[]): Promise<void> {
    const items = await this.linkedAmong(call, found);
    if (items.length > 0)
      await this.setAll(call, items, this.unlinked(this.relation.foreignCollection, this.linkFields()));
  }

  private async setAll(call: Call, items: readonly FoundItem[], patch: Row): Promise<void> {
    await this.enter(call, items, (target, next) => target.update(next, this.byKeys(items), patch));
  }

  private async isSpellingOf(call: Call, parent: Key, key: Key): Promise<boolean> {
    if (!this.relation.isLoose) return false;
    const [spelled] = await resolveKeys(
      this.stack,
      call,
      { collection: this.config.name, fields: this.relation.localFields },
      [key],
    );
    return isSameKey(spelled, parent);
  }

  private linkFields(): readonly string[] {
    return withTypeField(this.relation.foreignFields, this.relation.discriminator);
  }

  private parentPaths(): readonly string[] {
    return keyPathsAlong(this.stack.internalCatalog, this.config.name, this.relation)[0];
  }

  private linkTo(parent: Key): Row {
    const { foreignCollection, foreignFields, discriminator } = this.relation;
    return { ...this.asFields(foreignCollection, foreignFields, parent), ...typePatch(discriminator) };
  }
}
