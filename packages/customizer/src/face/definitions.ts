import type { AggregateOperation, ColumnType } from '@coppice/core';
import type { Dependency } from '@coppice/model';
import type { ActionResult, ResultBuilder } from '../actions/action-result';
import type { FormFieldType } from '../actions/form';
import type { Chart } from '../charts/chart';
import type { ChartBuilder } from '../charts/chart-builder';
import type { SqlFragment, SqlTag } from '../blueprint/sql-fragment';
import type {
  ActionContext,
  AgentContext,
  CollectionContext,
  FieldContext,
  SearchContext,
  SingleActionContext,
  WriteContext,
} from './contexts';
import type { Awaitable, Loose, LooseRecord } from './loose';
import type { KeyFields } from './public-schema';
import type { Condition } from './query-types';

export interface TypeDefinition {
  readonly columnType: ColumnType | 'Timeonly';
  readonly enumValues?: readonly string[];
}

export interface FieldDefinition extends TypeDefinition {
  readonly dependencies: readonly Dependency[];
  /** Gets each distinct record of a batch once, and returns one value, or a promise of one, for each. */
  readonly getValues: (records: LooseRecord[], context: FieldContext) => Awaitable<readonly unknown[]>;
  /** What a form starts with. */
  readonly defaultValue?: unknown;
}

export interface LoaderDefinition {
  readonly dependencies: readonly Dependency[];
  readonly key: (record: LooseRecord) => unknown;
  /** Gets each key that is not null once. A key that it leaves out gives null. */
  readonly load: (
    keys: Loose[],
    context: FieldContext,
  ) => Awaitable<ReadonlyMap<unknown, unknown> | LooseRecord>;
}

export interface RollupDefinition {
  readonly relation: string;
  readonly operation: AggregateOperation;
  readonly field?: string;
  readonly conditionTree?: Condition;
}

export interface SqlFieldDefinition extends TypeDefinition {
  readonly sql: (sql: SqlTag, ref: (path: string) => SqlFragment) => SqlFragment;
}

export interface ImportDefinition {
  readonly path: string;
  readonly readonly?: boolean;
}

export interface ExternalRelationDefinition {
  readonly schema: Readonly<Record<string, ColumnType>>;
  /** The primary key, unless given. */
  readonly dependencies?: readonly Dependency[];
  readonly listRecords: (record: LooseRecord, context: CollectionContext) => Awaitable<readonly unknown[]>;
}

export interface ForeignKeyDefinition {
  readonly foreignKey: KeyFields;
  /** The foreign collection's primary key, unless given. */
  readonly foreignKeyTarget?: KeyFields;
}

export interface OriginKeyDefinition {
  readonly originKey: KeyFields;
  /** This collection's primary key, unless given. */
  readonly originKeyTarget?: KeyFields;
}

export type WriteHandler = (value: Loose, context: WriteContext) => Awaitable<LooseRecord | null | void>;

/** Returning nothing leaves this one condition to be emulated. */
export type OperatorHandler = (
  value: Loose,
  context: CollectionContext,
) => Awaitable<Condition | null | void>;

export type SearchHandler = (
  text: string,
  extended: boolean,
  context: SearchContext,
) => Awaitable<Condition | null | void>;

export type SegmentDefinition = Condition | ((context: CollectionContext) => Awaitable<Condition>);

export type ChartHandler<C = AgentContext> = (context: C, result: ChartBuilder) => Awaitable<Chart>;

type Dynamic<C, T> = T | ((context: C) => Awaitable<T | undefined>);

type Setting =
  string | number | boolean | null | undefined | readonly unknown[] | { readonly [key: string]: unknown };

interface FormFieldDefinition<C> {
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
  /** `defaultValue`, `value`, `widget` and the widget's settings. */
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

interface ActionOf<Scope, C> {
  readonly scope: Scope;
  readonly description?: string;
  readonly submitButtonLabel?: string;
  /** Tells clients that the result is a download. */
  readonly generateFile?: boolean;
  readonly form?: Dynamic<C, readonly FormElementDefinition<C>[]>;
  readonly execute: (context: C, result: ResultBuilder) => Awaitable<ActionResult | void>;
}

export type ActionDefinition =
  ActionOf<'Single', SingleActionContext> | ActionOf<'Bulk' | 'Global', ActionContext>;

export interface SourceOptions {
  /** Only these collections, by the source's own names. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly rename?: Readonly<Record<string, string>> | ((name: string) => string);
}
