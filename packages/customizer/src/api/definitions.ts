import type { AggregateOperation, ColumnType } from '@coppice/core';
import type { Awaitable, Loose, LooseRecord } from '../typing/loose';
import type { Declared, Dependencies, DependencyList, Path } from '../typing/paths';
import type { ExactPatch, Patch } from '../typing/records';
import type { CollectionName, IsLoose, ValueOf } from '../typing/schema';
import type { Items, Values } from '../typing/values';
import type { ActionResult, ResultBuilder } from './action-result';
import type { Chart } from './chart';
import type { ChartBuilder } from './chart-builder';
import type {
  ActionContext,
  AgentContext,
  CollectionContext,
  FieldContext,
  SearchContext,
  SingleActionContext,
  WriteContext,
} from './contexts';
import type { FormFieldType, WidgetName, WidgetSettings } from './form';
import type { Condition } from './query-types';
import type { SqlFragment, SqlTag } from './sql-fragment';

export type DeclaredType = ColumnType | 'Timeonly';

export interface TypeDefinition<T = DeclaredType, Choice = string> {
  readonly columnType: T;
  readonly enumValues?: readonly Choice[];
}

export interface FieldDefinition<
  S = Loose,
  N extends CollectionName<S> = Loose,
  D extends DependencyList = DependencyList,
  T = DeclaredType,
  Choice = string,
> extends TypeDefinition<T, Choice> {
  readonly dependencies: Dependencies<S, N, D>;
  /** Gets each distinct record of a batch once, and returns one value, or a promise of one, for each. */
  readonly getValues: (
    records: Declared<S, N, D>[],
    context: FieldContext<S, N>,
  ) => Awaitable<Values<S, N, NoInfer<T>, NoInfer<Choice>>>;
  /** What a form starts with. */
  readonly defaultValue?: unknown;
}

export interface LoaderDefinition<
  S = Loose,
  N extends CollectionName<S> = Loose,
  D extends DependencyList = DependencyList,
  Key = unknown,
> {
  readonly dependencies: Dependencies<S, N, D>;
  readonly key: (record: Declared<S, N, D>) => Key;
  /** Gets each key that is not null once. A key that it leaves out gives null. */
  readonly load: (
    keys: IsLoose<S, N> extends true ? Loose[] : NonNullable<Key>[],
    context: FieldContext<S, N>,
  ) => Awaitable<ReadonlyMap<unknown, unknown> | LooseRecord>;
}

export interface RollupDefinition<Relation = string, Field = string, Filtered = string> {
  readonly relation: Relation;
  readonly operation: AggregateOperation;
  readonly field?: Field;
  readonly conditionTree?: Condition<Filtered>;
}

export interface SqlFieldDefinition<S = Loose, N = Loose> extends TypeDefinition {
  readonly sql: (sql: SqlTag, ref: <P extends string>(path: Path<S, N, P>) => SqlFragment) => SqlFragment;
}

export interface ImportDefinition<Field = string> {
  readonly path: Field;
  readonly readonly?: boolean;
}

export interface ExternalRelationDefinition<
  S = Loose,
  N extends CollectionName<S> = Loose,
  D extends DependencyList = DependencyList,
  T = Readonly<Record<string, ColumnType>>,
> {
  readonly schema: T;
  /** The primary key, unless given. */
  readonly dependencies?: Dependencies<S, N, D>;
  readonly listRecords: (
    record: Declared<S, N, D>,
    context: CollectionContext<S, N>,
  ) => Awaitable<Items<S, N, NoInfer<T>>>;
}

export interface ForeignKeyDefinition<Key = string, Target = string> {
  readonly foreignKey: Key | readonly Key[];
  /** The foreign collection's primary key, unless given. */
  readonly foreignKeyTarget?: Target | readonly Target[];
}

/** What a many-to-one can do besides being followed. */
export interface ReferenceOptions {
  /** Also adds the one-to-many back, under this name. */
  readonly inverse?: string;
  /** Refuses a write that sets the key to one which no record has, as a foreign key constraint would. */
  readonly enforce?: boolean;
}

type TypeValue = string | number;

export interface PolymorphicDefinition<
  Key = string,
  Target extends string = string,
> extends ReferenceOptions {
  /** The field that says which collection the key refers to. */
  readonly typeField: Key;
  readonly foreignKey: Key;
  /** For each collection, its value of `typeField`. Of several, the first is the one that is written. */
  readonly targets: { readonly [Name in Target]?: TypeValue | readonly TypeValue[] };
}

export interface TimestampsDefinition<Field = string> {
  /** Set in a new record. */
  readonly created?: Field | readonly Field[];
  /** Set in a new record, and by every update. */
  readonly updated?: Field | readonly Field[];
}

export interface SoftDeleteOptions {
  /** With false, deleted records are listed with the others. */
  readonly hide?: boolean;
  /** With false, a delete leaves the timestamps and the lock version as they are. */
  readonly touch?: boolean;
}

/** `random` is hexadecimal text of 40 digits, or as many as the column holds. */
export type GeneratorName = 'uuidv4' | 'uuidv7' | 'ulid' | 'cuid' | 'random';

/** Makes a value for a new record, which it gets as it is about to be stored. */
export type GeneratorHandler<S = Loose, N extends CollectionName<S> = Loose, Field = string> = (
  record: Patch<S, N>,
  context: CollectionContext<S, N>,
) => Awaitable<ValueOf<S, N, Field>>;

/** Values by their labels, or values that are their own labels. */
export type EnumDefinition = Readonly<Record<string, string | number>> | readonly (string | number)[];

export interface OriginKeyDefinition<Key = string, Target = string> {
  readonly originKey: Key | readonly Key[];
  /** This collection's primary key, unless given. */
  readonly originKeyTarget?: Target | readonly Target[];
}

export type WriteResult<S, N> = Awaitable<Patch<S, N> | null | void>;

export type WriteHandler<S = Loose, N extends CollectionName<S> = Loose, Field = string, Result = never> = (
  value: ValueOf<S, N, Field>,
  context: WriteContext<S, N>,
) => IsLoose<S, N> extends true ? WriteResult<S, N> : ExactPatch<S, N, Result>;

/** Returning nothing leaves this one condition to be emulated. */
export type OperatorHandler<S = Loose, N extends CollectionName<S> = Loose, Field = string> = (
  value: Loose,
  context: CollectionContext<S, N>,
) => Awaitable<Condition<Field> | null | void>;

export type SearchHandler<S = Loose, N extends CollectionName<S> = Loose, Field = string> = (
  text: string,
  extended: boolean,
  context: SearchContext<S, N>,
) => Awaitable<Condition<Field> | null | void>;

export type SegmentDefinition<S = Loose, N extends CollectionName<S> = Loose, Field = string> =
  Condition<Field> | ((context: CollectionContext<S, N>) => Awaitable<Condition<Field>>);

export type ChartHandler<C = AgentContext> = (context: C, result: ChartBuilder) => Awaitable<Chart>;

type Dynamic<C, T> = T | ((context: C) => Awaitable<T | undefined>);

type Setting =
  string | number | boolean | null | undefined | readonly unknown[] | { readonly [key: string]: unknown };

type WidgetDefinition<C> = {
  readonly [Name in keyof WidgetSettings]?:
    | WidgetSettings[Name]
    | null
    | ((context: C, searchValue?: string) => Awaitable<WidgetSettings[Name] | null | undefined>);
};

interface FormFieldDefinition<C> extends WidgetDefinition<C> {
  readonly type: FormFieldType;
  readonly label: string;
  /** The key of its value; the label, unless given. */
  readonly id?: string;
  readonly description?: Dynamic<C, string>;
  readonly isRequired?: Dynamic<C, boolean>;
  readonly isReadOnly?: Dynamic<C, boolean>;
  readonly enumValues?: Dynamic<C, readonly string[]>;
  readonly collectionName?: Dynamic<C, string>;
  readonly if?: (context: C) => unknown;
  /** Any other name is passed on, for a client of your own. */
  readonly widget?: Dynamic<C, WidgetName | (string & {}) | null>;
  /** `defaultValue`, `value`, and settings for a client of your own. */
  readonly [setting: string]: Setting | Date | ((context: C, searchValue?: string) => unknown);
}

type FormLayoutDefinition<C> = { readonly type: 'Layout'; readonly if?: (context: C) => unknown } & (
  | { readonly component: 'Separator' }
  | { readonly component: 'HtmlBlock'; readonly content: Dynamic<C, string> }
  | { readonly component: 'Row'; readonly fields: readonly FormFieldDefinition<C>[] }
  | {
      readonly component: 'Page';
      readonly elements: readonly FormElementDefinition<C>[];
      readonly nextButtonLabel?: Dynamic<C, string>;
      readonly previousButtonLabel?: Dynamic<C, string>;
    }
);

export type FormElementDefinition<C = SingleActionContext> = FormFieldDefinition<C> | FormLayoutDefinition<C>;

export interface HandlerOptions {
  /**
   * With false, it runs with no lock or transaction open, so it can use a connection of its own. Nothing that it writes is
   * rolled back, and no dry run calls it. An After hook then runs after the commit.
   */
  readonly transaction?: boolean;
}

interface ActionOf<Scope, C> extends HandlerOptions {
  readonly scope: Scope;
  readonly description?: string;
  readonly submitButtonLabel?: string;
  /** Tells clients that the result is a download. */
  readonly generateFile?: boolean;
  readonly form?: Dynamic<C, readonly FormElementDefinition<C>[]>;
  readonly execute: (context: C, result: ResultBuilder) => Awaitable<ActionResult | void>;
}

export type ActionDefinition<S = Loose, N extends CollectionName<S> = Loose> =
  ActionOf<'Single', SingleActionContext<S, N>> | ActionOf<'Bulk' | 'Global', ActionContext<S, N>>;

export interface SourceOptions {
  /** Only these collections, by the source's own names. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly rename?: Readonly<Record<string, string>> | ((name: string) => string);
}
