import type {
  Choice,
  Collection,
  ConditionTree,
  CoppiceError,
  DataSource,
  Field,
  Operator,
  RelationField,
  SoftDelete,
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
} from '../api/contexts';
import type {
  ActionDefinition,
  ChartHandler,
  FieldDefinition,
  GeneratorHandler,
  GeneratorName,
  HandlerOptions,
  ImportDefinition,
  LoaderDefinition,
  OperatorHandler,
  RollupDefinition,
  SearchHandler,
  SegmentDefinition,
  SoftDeleteOptions,
  WriteHandler,
} from '../api/definitions';
import type { CollectionDisplay } from '../api/display';
import type { SortOrder } from '../api/query-types';
import type { Awaitable, LooseRecord } from '../typing/loose';

export interface ComputedField {
  readonly kind: 'computed';
  readonly type: ValueType;
  readonly defaultValue?: unknown;
  /** Its dependencies, as the planner takes them. */
  readonly edges: readonly Edge[];
  readonly getValues: FieldDefinition['getValues'];
}

export interface LoaderField extends Pick<LoaderDefinition, 'key' | 'load'> {
  readonly kind: 'loader';
  /** Its dependencies, as the planner takes them. */
  readonly edges: readonly Edge[];
}

/** A field that a customization adds. */
export type AddedField =
  | ComputedField
  | LoaderField
  | { readonly kind: 'relation'; readonly relation: RelationField; readonly isEnforced?: boolean }
  | ({ readonly kind: 'import' } & ImportDefinition)
  | ({ readonly kind: 'rollup' } & RollupDefinition)
  | { readonly kind: 'sql'; readonly expression: SqlExpression };

export type BinaryMode = 'datauri' | 'hex';

/** What fills a stored field in. */
export type Generator = 'createdAt' | 'updatedAt' | 'lockVersion' | GeneratorName | GeneratorHandler;

export interface SoftDeleteConfig extends SoftDelete, Required<SoftDeleteOptions> {
  readonly field: string;
  /** The condition that a record is not deleted. */
  readonly isLive: ConditionTree;
}

/** The customizations of one field, stored or added. */
export interface FieldSettings {
  /** From `replaceFieldWriting`, whose null makes the field read-only. */
  writer?: WriteHandler | null;
  /** `writer` is Coppice's own, as that of an imported field is, and so has no outside effects. */
  hasBuiltInWriter?: boolean;
  /** The handler of each replaced operator, and null for each one that is emulated. */
  readonly operators: Map<Operator, OperatorHandler | null>;
  emulatesFiltering?: boolean;
  sorting?: SortOrder | 'emulated' | 'disabled';
  readonly rules: ValidationRule[];
  isNullable?: boolean;
  binaryMode?: BinaryMode;
  generator?: Generator;
  isSecret?: boolean;
  choices?: readonly Choice[];
}

export interface Hook extends HandlerOptions {
  readonly position: HookPosition;
  readonly type: HookType;
  readonly run: (context: CollectionContext) => unknown;
}

export interface Overrides {
  Create?: (context: OverrideContext<'Create'>) => Awaitable<LooseRecord[]>;
  Update?: (context: OverrideContext<'Update'>) => unknown;
  Delete?: (context: OverrideContext<'Delete'>) => unknown;
}

/**
 * Everything that customizations declared about one collection. Names are validated only after all
 * customizations have run, so their order does not matter.
 */
export interface CollectionConfig {
  readonly name: string;
  readonly source: DataSource;
  readonly stored: Collection;
  /** As in `Environment`. */
  readonly isLenient: boolean;
  /** The fields that the source handles itself: its own, and added fields that were pushed down to it. */
  readonly nativeFields: Map<string, Field>;
  /** After `resolveSchema`, imports, and rollups that could not be pushed down, are computed fields here. */
  readonly addedFields: Map<string, AddedField>;
  /** The path of each imported field, by the field's name. */
  readonly importPaths: Map<string, string>;
  /** Added fields that only the read planner may use: loaders, and generated junction relations. */
  readonly plannerOnlyFields: Set<string>;
  readonly settings: Map<string, FieldSettings>;
  /** Public names, by internal name. */
  readonly renames: Map<string, string>;
  readonly removals: Set<string>;
  readonly segments: Map<string, SegmentDefinition>;
  readonly hooks: Hook[];
  readonly overrides: Overrides;
  readonly actions: Map<string, ActionDefinition>;
  readonly charts: Map<string, ChartHandler<RecordChartContext>>;
  search?: SearchHandler | 'disabled';
  softDelete?: SoftDeleteConfig;
  display?: CollectionDisplay;
  /** `customizeCollection` was called for it. */
  isCustomized?: boolean;
  /** Overrides the agent's `safeToPreview`. */
  isSafeToPreview?: boolean;
  isCountable: boolean;
  isRemoved: boolean;
  /** Set if one of its customizations no longer fits the schema. It then counts as removed, and takes no writes. */
  misfit?: CoppiceError;
  /** `misfit`, for callers who would otherwise see the collection. */
  unavailable?: CoppiceError;
}

export type CollectionConfigs = ReadonlyMap<string, CollectionConfig>;

export function createCollectionConfig(
  source: DataSource,
  stored: Collection,
  isLenient = false,
): CollectionConfig {
  return {
    name: stored.name,
    source,
    stored,
    isLenient,
    nativeFields: new Map(Object.entries(stored.schema.fields)),
    addedFields: new Map(),
    importPaths: new Map(),
    plannerOnlyFields: new Set(),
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

export function settingsOf(config: CollectionConfig, field: string): FieldSettings {
  let settings = config.settings.get(field);
  if (!settings) config.settings.set(field, (settings = { operators: new Map(), rules: [] }));
  return settings;
}

export function configOf(configs: CollectionConfigs, collection: string): CollectionConfig {
  return configs.get(collection) as CollectionConfig;
}

export function isSecret({ settings }: CollectionConfig, field: string): boolean {
  return settings.get(field)?.isSecret === true;
}

/** Whether a rollback undoes the writes to a collection. */
export function canRollBack({ source, stored }: CollectionConfig): boolean {
  return source.isTransactional === true && !stored.ignoresRollback;
}
