import {
  type Call,
  type Collection,
  type ColumnField,
  CoppiceError,
  type DirectRelation,
  type ErrorCode,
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
import { extendChain } from '../../handlers/handler-chain';
import type { CollectionConfig } from '../../schema/collection-config';
import { coerceKeyValue, matchForeignKeys } from '../../stack/foreign-keys';
import { keyPathsAlong, keyReader, resolveKeys } from '../../stack/loose-keys';
import type { Stack } from '../../stack/stack';

/** A patch for the record that a key leads to. Null unlinks it. */
export interface RelatedPatch {
  readonly key: Key;
  readonly patch: Row | null;
}

/**
 * Writes to the related records of one to-one relation. Each write enters at the top of the related
 * collection's stack.
 */
export class RelationWriter {
  /** This collection stores the foreign key, so the related record must be created first. */
  readonly holdsKey: boolean;

  constructor(
    private readonly stack: Stack,
    private readonly config: CollectionConfig,
    readonly name: string,
    readonly relation: DirectRelation,
  ) {
    this.holdsKey =
      relation.type === 'ManyToOne' &&
      relation.localFields.every(field => field in config.stored.schema.fields);
  }

  /**
   * The patch that clears a foreign key. In a composite key, columns that cannot be null keep their values.
   */
  unlinked(collection: string, fields: readonly string[]): Row {
    const { schema } = getCollection(this.stack.internalCatalog, collection);
    const nullable = fields.filter(field => (schema.fields[field] as ColumnField).allowNull);
    return Object.fromEntries((nullable.length > 0 ? nullable : fields).map(field => [field, null]));
  }

  /** Creates a record for each patch, and resolves to the foreign key that points at each. */
  async createParents(call: Call, parents: readonly RelatedPatch[]): Promise<Row[]> {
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
  async write(call: Call, patches: readonly RelatedPatch[]): Promise<void> {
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
  private async withRelatedKeys(call: Call, patches: readonly RelatedPatch[]): Promise<RelatedPatch[]> {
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

  private async missingAmong(call: Call, patches: readonly RelatedPatch[]): Promise<RelatedPatch[]> {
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

  private async update(call: Call, patches: readonly RelatedPatch[], patch: Row | null): Promise<number> {
    const { foreignCollection, foreignFields } = this.relation;
    const values = patch ?? this.unlinked(foreignCollection, foreignFields);
    const { affected } = await this.enter(call, (target, next) =>
      target.update(next, this.filterFor(patches), values),
    );
    return affected;
  }

  private async create(call: Call, patches: readonly RelatedPatch[]): Promise<Row[]> {
    if (patches.length === 0) return [];
    const { foreignCollection, foreignFields } = this.relation;
    const records = patches.map(({ key, patch }) => ({
      ...patch,
      ...this.asFields(foreignCollection, foreignFields, key),
    }));
    return this.enter(call, (target, next) => target.create(next, records));
  }

  private filterFor(patches: readonly RelatedPatch[]): Filter {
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

  /** The non-null parts of a key, as fields of `collection`. */
  private asFields(collection: string, fields: readonly string[], key: Key): Row {
    const { schema } = getCollection(this.stack.internalCatalog, collection);
    const values: Row = {};
    for (const [index, field] of fields.entries()) {
      const value = key[index] ?? null;
      if (value !== null) values[field] = coerceKeyValue(schema.fields[field] as ColumnField, value);
    }
    return values;
  }

  /**
   * Runs a write on the related collection, and prefixes the paths in its errors with this relation's name.
   */
  private async enter<T>(call: Call, write: (target: Collection, call: Call) => Promise<T>): Promise<T> {
    const { levels, isLenient } = this.stack;
    const entry = call.relatedEntry?.(this.name);
    // With `strict: false`, a patch that a handler has added is that handler's own write: no hook or rule applies.
    const skipsRules = isLenient && !entry;
    const target =
      entry ?? getCollection(skipsRules ? levels.writeHandlers : levels.top, this.relation.foreignCollection);
    if (target.schema.isReadOnly) throw this.problem('read_only', 'is read-only');
    try {
      return await write(target, {
        ...extendChain(call, `${this.config.name}.${this.name}`),
        budget: call.budget,
        skipsRules,
      });
    } catch (error) {
      if (!(error instanceof CoppiceError) || !error.errors || error.collection !== target.name) throw error;
      const errors = Object.entries(error.errors).map(([path, problem]) => [`${this.name}:${path}`, problem]);
      throw recordError(error.code, this.config.name, Object.fromEntries(errors), error.cause);
    }
  }

  problem(code: ErrorCode, text: string): CoppiceError {
    return recordError(code, this.config.name, { [this.name]: text });
  }
}

function distinct(patches: readonly RelatedPatch[]): RelatedPatch[] {
  const seen = new Set<string>();
  return patches.filter(({ key }) => !seen.has(keyText(key)) && seen.add(keyText(key)));
}
