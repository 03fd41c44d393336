import {
  type Call,
  type Collection,
  type ColumnField,
  type CoppiceError,
  type ErrorCode,
  getCollection,
  type Key,
  recordError,
  type RelationField,
  type Row,
} from '@coppice/core';
import { extendChain } from '../../handlers/handler-chain';
import type { CollectionConfig } from '../../schema/collection-config';
import { coerceKeyValue } from '../../stack/foreign-keys';
import type { Stack } from '../../stack/stack';

/** What one record of a write has for a relation, and the key that leads from it to the related records. */
export interface RelatedPatch<Patch> {
  readonly key: Key;
  readonly patch: Patch;
  /** The record's index, if it is one of a batch. */
  readonly index?: number;
}

/** Writes to the related records of one relation. Each write enters at the top of its collection's stack. */
export abstract class RelationWriter<Relation extends RelationField = RelationField, Patch = unknown> {
  constructor(
    protected readonly stack: Stack,
    protected readonly config: CollectionConfig,
    readonly name: string,
    readonly relation: Relation,
  ) {}

  /** Call this once the records themselves are written. */
  abstract write(call: Call, patches: readonly RelatedPatch<Patch>[]): Promise<void>;

  /** The patch that clears a foreign key. In a composite key, columns that cannot be null keep their values. */
  unlinked(collection: string, fields: readonly string[]): Row {
    const { schema } = getCollection(this.stack.internalCatalog, collection);
    const nullable = fields.filter(field => (schema.fields[field] as ColumnField).allowNull);
    return Object.fromEntries((nullable.length > 0 ? nullable : fields).map(field => [field, null]));
  }

  problem(code: ErrorCode, text: string): CoppiceError {
    return recordError(code, this.config.name, { [this.name]: text });
  }

  /** The non-null parts of a key, as fields of `collection`. */
  protected asFields(collection: string, fields: readonly string[], key: Key): Row {
    const { schema } = getCollection(this.stack.internalCatalog, collection);
    const values: Row = {};
    for (const [index, field] of fields.entries()) {
      const value = key[index] ?? null;
      if (value !== null) values[field] = coerceKeyValue(schema.fields[field] as ColumnField, value);
    }
    return values;
  }

  /** The related collection or the junction, within the caller's rights, and the call with which to write to it. */
  protected entryTo(call: Call, collection: string): { target: Collection; next: Call } {
    const { levels, isLenient } = this.stack;
    const entry = call.relatedEntry?.(this.name, collection);
    // With `strict: false`, a patch that a handler has added is that handler's own write: no hook or rule applies.
    const skipsRules = isLenient && !entry;
    const target = entry ?? getCollection(skipsRules ? levels.writeHandlers : levels.top, collection);
    if (target.schema.isReadOnly) throw this.problem('read_only', 'is read-only');
    return {
      target,
      next: {
        ...extendChain(call, `${this.config.name}.${this.name}`),
        budget: call.budget,
        isRequested: call.isRequested,
        skipsRules,
      },
    };
  }
}
