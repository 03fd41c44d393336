import type {
  Collection,
  DataSource,
  Field,
  Operator,
  RelationField,
  SqlExpression,
  ValidationRule,
  ValueType,
} from '@coppice/core';
import type { Edge } from '@coppice/model';
import type {
  CollectionContext,
  HookPosition,
  HookType,
  OverrideContext,
  RecordChartContext,
} from '../face/contexts';
import type {
  ActionDefinition,
  ChartHandler,
  FieldDefinition,
  ImportDefinition,
  LoaderDefinition,
  OperatorHandler,
  RollupDefinition,
  SearchHandler,
  SegmentDefinition,
  WriteHandler,
} from '../face/definitions';
import type { Awaitable, LooseRecord } from '../face/loose';
import type { SortOrder } from '../face/query-types';

export interface ComputedAddition {
  readonly kind: 'computed';
  readonly type: ValueType;
  readonly defaultValue?: unknown;
  readonly edges: readonly Edge[];
  readonly getValues: FieldDefinition['getValues'];
}

export interface LoaderAddition extends Pick<LoaderDefinition, 'key' | 'load'> {
  readonly kind: 'loader';
  readonly edges: readonly Edge[];
}

/** A field that a customization adds. */
export type Addition =
  | ComputedAddition
  | LoaderAddition
  | { readonly kind: 'relation'; readonly relation: RelationField }
  | ({ readonly kind: 'import' } & ImportDefinition)
  | ({ readonly kind: 'rollup' } & RollupDefinition)
  | { readonly kind: 'sql'; readonly expression: SqlExpression };

export type BinaryMode = 'datauri' | 'hex';

/** What customizations say about a field, stored or added. */
export interface FieldSettings {
  /** Null makes it read-only. */
  writer?: WriteHandler | null;
  /** Null emulates the operator. */
  readonly operators: Map<Operator, OperatorHandler | null>;
  emulatesFiltering?: boolean;
  sorting?: SortOrder | 'emulated' | 'disabled';
  readonly rules: ValidationRule[];
  isNullable?: boolean;
  binaryMode?: BinaryMode;
}

export interface Hook {
  readonly position: HookPosition;
  readonly type: HookType;
  readonly run: (context: CollectionContext) => unknown;
}

export interface Overrides {
  Create?: (context: OverrideContext<'Create'>) => Awaitable<LooseRecord[]>;
  Update?: (context: OverrideContext<'Update'>) => unknown;
  Delete?: (context: OverrideContext<'Delete'>) => unknown;
}

/** All that was declared about one collection. Names are checked once everything is in, so order is free. */
export interface Draft {
  readonly name: string;
  readonly source: DataSource;
  readonly stored: Collection;
  /** The fields that the source serves: its own, and the additions that it took on. */
  readonly served: Map<string, Field>;
  /** Once the blueprint is drawn, an import or a rollup that the source cannot serve is a computed field here. */
  readonly additions: Map<string, Addition>;
  /** Imported fields, by the path that each stands for. */
  readonly aliases: Map<string, string>;
  /** Additions that only the planner may name. */
  readonly hidden: Set<string>;
  readonly settings: Map<string, FieldSettings>;
  /** Public names, by the names that customizations use. */
  readonly renames: Map<string, string>;
  readonly removals: Set<string>;
  readonly segments: Map<string, SegmentDefinition>;
  readonly hooks: Hook[];
  readonly overrides: Overrides;
  readonly actions: Map<string, ActionDefinition>;
  readonly charts: Map<string, ChartHandler<RecordChartContext>>;
  search?: SearchHandler | 'disabled';
  isCountable: boolean;
  isRemoved: boolean;
}

export type Drafts = ReadonlyMap<string, Draft>;

export function createDraft(source: DataSource, stored: Collection): Draft {
  return {
    name: stored.name,
    source,
    stored,
    served: new Map(Object.entries(stored.schema.fields)),
    additions: new Map(),
    aliases: new Map(),
    hidden: new Set(),
    settings: new Map(),
    renames: new Map(),
    removals: new Set(),
    segments: new Map(),
    hooks: [],
    overrides: {},
    actions: new Map(),
    charts: new Map(),
    isCountable: true,
    isRemoved: false,
  };
}

export function settingsOf(draft: Draft, field: string): FieldSettings {
  let settings = draft.settings.get(field);
  if (!settings) draft.settings.set(field, (settings = { operators: new Map(), rules: [] }));
  return settings;
}

export function draftOf(drafts: Drafts, collection: string): Draft {
  return drafts.get(collection) as Draft;
}
