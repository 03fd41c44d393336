import type { Operator } from './operators';

export const PRIMITIVE_TYPES = [
  'Binary',
  'Boolean',
  'Date',
  'Dateonly',
  'Enum',
  'Json',
  'Number',
  'Point',
  'String',
  'Time',
  'Uuid',
] as const;

export type PrimitiveType = (typeof PRIMITIVE_TYPES)[number];

/** A primitive, a list (`['String']`) or an object (`{ city: 'String' }`). */
export type ColumnType = PrimitiveType | readonly [ColumnType] | { readonly [key: string]: ColumnType };

/** What a column can hold, within its type. For a list, this is about each item. */
export interface Bounds {
  readonly integer?: boolean;
  /** Inclusive, as digits where a JavaScript number would not be exact. */
  readonly min?: number | string;
  readonly max?: number | string;
  /** Digits kept after the decimal point. */
  readonly scale?: number;
  /** In characters. */
  readonly maxLength?: number;
  /** Takes `'NaN'`, `'Infinity'` and `'-Infinity'` as numbers, or `'infinity'` and `'-infinity'` as dates. */
  readonly nonFinite?: boolean;
  /** A Time that may be negative or longer than a day. */
  readonly duration?: boolean;
  /** A list of scalars whose items may be such lists themselves, as in PostgreSQL. */
  readonly anyDepth?: boolean;
  /** Its objects may have keys that the type does not name, such as the `_id` of a subdocument. */
  readonly anyKeys?: boolean;
}

export interface ValueType {
  readonly columnType: ColumnType;
  readonly enumValues?: readonly string[];
  readonly bounds?: Bounds;
}

export interface ValidationRule {
  readonly operator: Operator;
  readonly value?: unknown;
}

/** One of the values that a field may take, with its name for people. */
export interface Choice {
  readonly value: string | number;
  readonly label: string;
}

export interface ColumnField extends ValueType {
  readonly type: 'Column';
  readonly allowNull: boolean;
  /**
   * Some stored values, such as MySQL's zero dates, read as null although null is not allowed. So the source,
   * not validation, judges an update to null.
   */
  readonly readsNull?: boolean;
  readonly isPrimaryKey: boolean;
  readonly isReadOnly: boolean;
  /** The writes in which the database does not let its account set this column. With both, it is read-only. */
  readonly deniedWrites?: readonly ('create' | 'update')[];
  readonly isSortable: boolean;
  readonly filterOperators: ReadonlySet<Operator>;
  /** The source fills it in when a create leaves it out. */
  readonly hasDefault: boolean;
  /** The default, where it is a constant. Null for one that reads as null, such as a zero date. */
  readonly defaultValue?: unknown;
  /** Not stored: a handler or an expression gives its value. */
  readonly isComputed?: boolean;
  /** Sorted by other fields, so a cursor cannot resume from its value. */
  readonly isSortReplaced?: boolean;
  readonly validation?: readonly ValidationRule[];
  readonly choices?: readonly Choice[];
  /** Coppice fills it in: in a new record, or on every write. */
  readonly generatedOn?: 'create' | 'write';
  /** Its comment in the database. */
  readonly comment?: string;
}

/** The foreign key of a polymorphic relation counts only where `field`, which is stored beside it, has one of `values`. */
export interface Discriminator {
  readonly field: string;
  /** The first is the one that is written. */
  readonly values: readonly (string | number)[];
}

interface RelationBase {
  /**
   * A relation that Forest Admin would not create. An added field may take its name, and then replaces it.
   */
  readonly isExtra?: boolean;
  /**
   * A foreign key on the way may be spelled differently from the key that it refers to, as under a case-insensitive
   * collation. Only the source can then tell which records are related.
   */
  readonly isLoose?: boolean;
  readonly discriminator?: Discriminator;
  readonly foreignCollection: string;
  /** Fields of this collection, paired by position with `foreignFields` (or with those of the junction). */
  readonly localFields: readonly string[];
  readonly foreignFields: readonly string[];
}

/** ManyToOne holds the foreign key in `localFields`; the other two find it in `foreignFields`. */
export interface DirectRelation extends RelationBase {
  readonly type: 'ManyToOne' | 'OneToOne' | 'OneToMany';
}

export interface ManyToManyRelation extends RelationBase {
  readonly type: 'ManyToMany';
  /** The junction, with its fields that point at this collection and those that point at the foreign one. */
  readonly through: {
    readonly collection: string;
    readonly localFields: readonly string[];
    readonly foreignFields: readonly string[];
  };
}

export type RelationField = DirectRelation | ManyToManyRelation;

export type Field = ColumnField | RelationField;

export interface ActionSchema {
  readonly scope: 'Single' | 'Bulk' | 'Global';
  readonly description?: string;
  readonly submitButtonLabel?: string;
  readonly hasForm: boolean;
  readonly generateFile: boolean;
}

/** A delete sets `field`, and the record is then seen only in `segment`. */
export interface SoftDelete {
  /** Absent if it is hidden from the caller. */
  readonly field?: string;
  readonly segment: string;
  /** The built-in action that restores records. It always runs on `segment`. */
  readonly action?: string;
}

export interface CollectionSchema {
  /** Has no prototype, so any text is safe as a key. Make it with `dictionary`. */
  readonly fields: Readonly<Record<string, Field>>;
  /** The columns that callers may at most write. They are not among `fields`, so no read can name them. */
  readonly secrets?: Readonly<Record<string, ColumnField>>;
  readonly softDelete?: SoftDelete;
  /** The database schema that holds it, if its source reads several. */
  readonly namespace?: string;
  /** In key order. Empty for a view or a table without a key. */
  readonly primaryKey: readonly string[];
  /** `primaryKey` is a unique index that stands in for one. Its fields may be hidden, which leaves no key. */
  readonly isKeyInferred?: boolean;
  /** Refuses every create, update and delete. */
  readonly isReadOnly: boolean;
  /** What this caller's role may not do to the records. */
  readonly denied?: readonly ('create' | 'update' | 'delete')[];
  /** The relations that are left out because their collection is unavailable, each with the error that says why. */
  readonly unavailable?: ReadonlyMap<string, Error>;
  readonly isSearchable: boolean;
  readonly isCountable: boolean;
  readonly segments: readonly string[];
  readonly actions: Readonly<Record<string, ActionSchema>>;
  readonly charts: readonly string[];
}

export interface NamedSchema {
  readonly name: string;
  readonly schema: CollectionSchema;
}

/** Collections by name, for code that needs only their schemas. */
export type Catalog = ReadonlyMap<string, NamedSchema>;
