import type { Call } from './call';
import type { Change, WriteEffects, WriteKind } from './changes';
import type { Key } from './query/keys';
import type { AggregateRow, Aggregation, Filter, Projection, Query } from './query/query';
import type { NamedSchema } from './schema/schema';
import type { Row } from './values/records';

export interface UpdateResult {
  readonly affected: number;
  /** The columns that were really set. If the primary key changed, they hold its new value. */
  readonly applied: Row;
}

export interface KeyedPatch {
  /** The primary key. */
  readonly key: Key;
  readonly patch: Row;
}

export type UpdateEach = (call: Call, patches: readonly KeyedPatch[]) => Promise<void>;

export interface NativeDriver {
  /**
   * Runs the application's own SQL and resolves to its rows. Values are bound.
   *
   * @example
   * await nativeDriver.rawQuery('select id from product where price > :least', { least: 100 });
   */
  rawQuery(
    sql: string,
    replacements?: Row | readonly unknown[],
    options?: { syntax?: 'bind' | 'replacements' },
  ): Promise<Row[]>;
}

/**
 * The interface that a source implements and that each decorator wraps. Arguments are never modified.
 * Returned records are fresh objects, which the receiver may modify. Values are in canonical form in both
 * directions.
 */
export interface Collection extends NamedSchema {
  /** Exactly the paths asked for; a to-one relation is a nested object, or null when it is missing. */
  readonly list: (call: Call, query: Query, projection: Projection) => Promise<Row[]>;
  /** Largest value first, nulls last, ties by group. Without groups there is always one row. */
  readonly aggregate: (
    call: Call,
    filter: Filter,
    aggregation: Aggregation,
    limit?: number,
  ) => Promise<AggregateRow[]>;
  /** Every stored column of each new record, in the order given. */
  readonly create: (call: Call, records: readonly Row[]) => Promise<Row[]>;
  /** An empty patch changes nothing, and still counts the records that match. */
  readonly update: (call: Call, filter: Filter, patch: Row) => Promise<UpdateResult>;
  /**
   * Gives each record its own patch, in a few statements. The keys are distinct, and no patch is empty or
   * changes the primary key. A key that has no record is skipped.
   */
  readonly updateEach?: UpdateEach;
  /** Resolves to the number of records removed. */
  readonly delete: (call: Call, filter: Filter) => Promise<number>;
  /**
   * Predicts what foreign keys will do when `changes` are made, which are all updates or all deletes of this
   * collection's locked records. The result starts with those, in order. The other records that it lists are locked
   * too. It may list more than will really change, but never fewer, unless it has a `gap`. It lists no more than `max`.
   */
  readonly predictEffects?: (call: Call, changes: readonly Change[], max: number) => Promise<WriteEffects>;
  /**
   * Spells each of `keys` as it is stored in `fields`, if those are a unique key that compares loosely: `no` becomes
   * `NO`. Any other key is returned as it is. Keys that compare exactly cost no statement.
   */
  readonly resolveKeys?: (call: Call, fields: readonly string[], keys: readonly Key[]) => Promise<Key[]>;
  /** The sets of stored fields, besides the primary key, in which no two records agree. */
  readonly uniqueKeys?: readonly (readonly string[])[];
  /** The stored fields with which an index starts, so that it can give their order. */
  readonly orderedFields?: readonly string[];
  /** The stored fields in which an index finds a value without a scan. */
  readonly indexedFields?: readonly string[];
  /** The values to which a check of the database limits a field, if it is a plain list of them. */
  readonly checkedValues?: (field: string) => readonly string[] | undefined;
  /** The writes that fire a trigger or a rule, which may change anything. */
  readonly triggeredBy?: readonly WriteKind[];
  /** Its records are derived from others, and not stored. */
  readonly isView?: boolean;
  /** A create or an update may delete the record that had one of its unique values. */
  readonly replacesOnConflict?: boolean;
  /** `list` takes `STORED_FORMS_PATH`, and writes store the forms that it gave. */
  readonly hasStoredForms?: boolean;
  /** `update` and `delete` obey a call's `ifVersion`. */
  readonly testsVersions?: boolean;
  /** A rollback does not undo writes to this collection, although its source has transactions. */
  readonly ignoresRollback?: boolean;
  /** Direct access to the source's database, within the call's transaction. If it has an `own`, handlers get that instead. */
  readonly nativeDriver?: ((call: Call) => NativeDriver) & { readonly own?: unknown };
}

export type Collections = ReadonlyMap<string, Collection>;
