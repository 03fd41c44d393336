import {
  type Call,
  type Collection,
  CoppiceError,
  type DirectRelation,
  type Filter,
  getCollection,
  groupBy,
  isCompleteKey,
  type Key,
  keyOf,
  keyText,
  recordError,
  type Row,
  typePatch,
} from '@coppice/core';
import { matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong, keyReader, resolveKeys } from '../../stack/loose-keys';
import { type RelatedPatch, RelationWriter } from './relation-writer';

/** Null unlinks the record that the key leads to. */
type ToOnePatch = RelatedPatch<Row | null>;

/** Patches or creates the record of a to-one relation. */
export class ToOneWriter extends RelationWriter<DirectRelation, Row | null> {
  /** This collection stores the foreign key, so the related record must be created first. */
  readonly holdsKey =
    this.relation.type === 'ManyToOne' &&
    this.relation.localFields.every(field => field in this.config.stored.schema.fields);

  /** Creates a record for each patch, and resolves to the foreign key that points at each. */
  async createParents(call: Call, parents: readonly ToOnePatch[]): Promise<Row[]> {
    const { localFields, foreignFields, discriminator } = this.relation;
    return (await this.create(call, parents)).map(record => {
      const key = keyOf(record, foreignFields);
      if (isCompleteKey(key))
        return { ...this.asFields(this.config.name, localFields, key), ...typePatch(discriminator) };
      throw this.problem(
        'missing_reference',
        'cannot be linked, as the record made for it has no value in its key',
      );
    });
  }

  /** Patches the records that the keys lead to, and creates those that are missing. */
  async write(call: Call, patches: readonly ToOnePatch[]): Promise<void> {
    if (patches.some(({ key, patch }) => patch && !isCompleteKey(key))) {
      throw this.problem(
        'missing_reference',
        'cannot be written, as this record has no value in the key that leads to it',
      );
    }
    const complete = patches.filter(({ key }) => isCompleteKey(key));
    const wanted = this.relation.isLoose ? await this.withRelatedKeys(call, complete) : complete;
    // An enforced foreign key nearly always has its record, so update first and look only if nothing matched.
    const isEnforced = this.holdsKey && !this.config.addedFields.has(this.name);
    const missing = isEnforced ? [] : await this.missingAmong(call, wanted);
    const isMissing = new Set(missing);
    const present = wanted.filter(item => !isMissing.has(item));
    for (const [patch, group] of groupBy(present, item => item.patch)) {
      const affected = await this.update(call, group, patch);
      if (isEnforced && affected < distinct(group).length)
        missing.push(...(await this.missingAmong(call, group)));
    }
    const firsts = distinct(missing.filter(({ patch }) => patch));
    if (this.relation.isLoose && this.holdsKey && firsts.length > 1) {
      // Two spellings may mean one parent, which the database can tell only once that exists.
      for (const group of groupBy(missing, ({ key }) => keyText(key)).values()) await this.write(call, group);
      return;
    }
    await this.create(call, firsts);
    // Other records of the batch may refer to one that was just created, and have their own patches for it.
    const createdWith = new Map(firsts.map(({ key, patch }) => [keyText(key), patch]));
    const later = missing.filter(({ key, patch }) => patch && patch !== createdWith.get(keyText(key)));
    for (const [patch, group] of groupBy(later, item => item.patch)) await this.update(call, group, patch);
  }

  /** Spells each key as the related record does, if there is one, so that exact conditions find it. */
  private async withRelatedKeys(call: Call, patches: readonly ToOnePatch[]): Promise<ToOnePatch[]> {
    const { type, foreignCollection: collection, foreignFields: fields } = this.relation;
    const keys = patches.map(({ key }) => key);
    const related = await (type === 'ManyToOne'
      ? resolveKeys(this.stack, call, { collection, fields }, keys)
      : this.childKeys(call, keys));
    return patches.map(({ patch }, index) => ({ key: related[index], patch }));
  }

  /** The foreign key of each parent's child, or the parent's own key if it has none. */
  private async childKeys(call: Call, keys: readonly Key[]): Promise<Key[]> {
    if (keys.length === 0) return [];
    const { internalCatalog, levels } = this.stack;
    const { foreignCollection, foreignFields } = this.relation;
    const [paths] = keyPathsAlong(internalCatalog, this.config.name, this.relation);
    const children = await getCollection(levels.reads, foreignCollection).list(
      call,
      { conditionTree: matchForeignKeys(internalCatalog, foreignCollection, paths, keys) },
      [...foreignFields, ...paths],
    );
    const parentKeyOf = keyReader(internalCatalog, foreignCollection, paths);
    const byParent = new Map(
      children.map(child => [keyText(parentKeyOf(child)), keyOf(child, foreignFields)]),
    );
    return keys.map(key => byParent.get(keyText(key)) ?? key);
  }

  private async missingAmong(call: Call, patches: readonly ToOnePatch[]): Promise<ToOnePatch[]> {
    if (patches.length === 0) return [];
    const { foreignCollection, foreignFields } = this.relation;
    const found = await getCollection(this.stack.levels.reads, foreignCollection).list(
      call,
      { ...this.filterFor(patches), lock: true },
      foreignFields,
    );
    const there = new Set(found.map(record => keyText(keyOf(record, foreignFields))));
    return patches.filter(({ key }) => !there.has(keyText(key)));
  }

  private async update(call: Call, patches: readonly ToOnePatch[], patch: Row | null): Promise<number> {
    const { foreignCollection, foreignFields } = this.relation;
    const values = patch ?? this.unlinked(foreignCollection, foreignFields);
    const { affected } = await this.enter(call, (target, next) =>
      target.update(next, this.filterFor(patches), values),
    );
    return affected;
  }

  private async create(call: Call, patches: readonly ToOnePatch[]): Promise<Row[]> {
    if (patches.length === 0) return [];
    const { foreignCollection, foreignFields } = this.relation;
    const records = patches.map(({ key, patch }) => ({
      ...patch,
      ...this.asFields(foreignCollection, foreignFields, key),
    }));
    return this.enter(call, (target, next) => target.create(next, records));
  }

  private filterFor(patches: readonly ToOnePatch[]): Filter {
    const { foreignCollection, foreignFields } = this.relation;
    return {
      conditionTree: matchForeignKeys(
        this.stack.internalCatalog,
        foreignCollection,
        foreignFields,
        patches.map(({ key }) => key),
      ),
    };
  }

  /**
   * Runs a write on the related collection, and prefixes the paths in its errors with this relation's name.
   */
  private async enter<T>(call: Call, write: (target: Collection, call: Call) => Promise<T>): Promise<T> {
    const { target, next } = this.entryTo(call, this.relation.foreignCollection);
    try {
      return await write(target, next);
    } catch (error) {
      if (!(error instanceof CoppiceError) || !error.errors || error.collection !== target.name) throw error;
      const errors = Object.entries(error.errors).map(([path, problem]) => [`${this.name}:${path}`, problem]);
      throw recordError(error.code, this.config.name, Object.fromEntries(errors), error.cause);
    }
  }
}

function distinct(patches: readonly ToOnePatch[]): ToOnePatch[] {
  const seen = new Set<string>();
  return patches.filter(({ key }) => !seen.has(keyText(key)) && seen.add(keyText(key)));
}
