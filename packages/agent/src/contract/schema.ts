import type {
  Caller,
  CollectionSchema,
  ColumnField,
  Limits,
  ManyToManyRelation,
  RelationField,
  ValueType,
  WriteKind,
} from '@coppice/core';
import type { AgentDisplay, CollectionDisplay } from '@coppice/customizer';
import type { RestOperator } from './operators';
import type { ViewRightsJson } from './saved-views';

/** Binary values in `defaultValue` and `validation` are base64, and a `Match` rule's RegExp is text. */
export interface ColumnJson
  extends
    ValueType,
    Pick<
      ColumnField,
      | 'type'
      | 'allowNull'
      | 'isPrimaryKey'
      | 'isReadOnly'
      | 'deniedWrites'
      | 'isSortable'
      | 'hasDefault'
      | 'defaultValue'
      | 'validation'
      | 'choices'
      | 'generatedOn'
    > {
  readonly isComputed: boolean;
  /** Its name suggests a secret, so a client should show its values only when asked. */
  readonly looksSecret?: true;
  readonly filterOperators: readonly RestOperator[];
}

export interface RelationJson extends Pick<
  RelationField,
  'type' | 'foreignCollection' | 'localFields' | 'foreignFields' | 'isLoose' | 'discriminator'
> {
  /** Only a ManyToMany has it. */
  readonly through?: ManyToManyRelation['through'];
}

export type FieldJson = ColumnJson | RelationJson;

export interface CollectionJson extends Pick<
  CollectionSchema,
  | 'primaryKey'
  | 'isReadOnly'
  | 'isSearchable'
  | 'isCountable'
  | 'segments'
  | 'actions'
  | 'charts'
  | 'softDelete'
  | 'namespace'
> {
  readonly name: string;
  /** The writes that the collection accepts from this caller. */
  readonly allow: Readonly<Record<WriteKind, boolean>>;
  /** Those of the caller's writes and actions that wait for approval: `create`, `update`, `delete` and names of actions. */
  readonly needsApproval?: readonly string[];
  /** The most records that one of the caller's requests may change. */
  readonly maxChanges?: number;
  /** `preview=true` runs its handlers and actions. */
  readonly isSafeToPreview: boolean;
  readonly fields: Readonly<Record<string, FieldJson>>;
  /** The fields that can be written and never read. */
  readonly secrets?: Readonly<Record<string, ColumnJson>>;
  readonly display?: CollectionDisplay;
}

export type CallerJson = Pick<Caller, 'id' | 'email' | 'role' | 'tags' | 'timezone'>;

/** The data of `GET /-/schema`. It holds only what the caller's role may see. */
export interface SchemaJson {
  readonly collections: readonly CollectionJson[];
  /** The charts that belong to no record. */
  readonly charts: readonly string[];
  readonly limits: Limits;
  readonly caller: CallerJson;
  readonly isAdministrator: boolean;
  readonly hasHistory: boolean;
  /** Present if the server keeps proposals. */
  readonly hasApprovals?: true;
  /** Present if the server keeps saved views. */
  readonly savedViews?: ViewRightsJson;
  readonly display?: AgentDisplay;
}

export type SignInMethod = 'oidc' | 'password' | 'token';

/** The data of `GET /-/session` and `POST /-/session`. */
export interface SessionJson {
  /** Null if nobody is signed in. */
  readonly caller: CallerJson | null;
  readonly methods: readonly SignInMethod[];
  /** With single sign-on: the text of its button, and why this browser's last try failed, if it just did. */
  readonly oidc?: { readonly label: string; readonly error?: string };
  readonly display?: AgentDisplay;
}
