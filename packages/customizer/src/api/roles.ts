import type { Caller } from '@coppice/core';
import type { Awaitable } from '../typing/loose';
import type { Condition } from './query-types';

export const VERBS = ['read', 'create', 'update', 'delete'] as const;

export type Verb = (typeof VERBS)[number];

/** What a role may do with one collection. */
export interface Rights {
  readonly allow?: readonly Verb[];
  readonly hiddenFields?: readonly string[];
  readonly readOnlyFields?: readonly string[];
  /** By name, or `'*'` for all of them. */
  readonly actions?: readonly string[] | '*';
  /** The collection's charts; under `'*'`, the agent's own too. */
  readonly charts?: readonly string[] | '*';
  /** Refuses a request that would change more records, counting related writes, handlers and cascades. */
  readonly maxChanges?: number;
  /** The writes and actions that someone else must approve: `create`, `update`, `delete` and names of actions, or `'*'`. */
  readonly needsApproval?: readonly string[] | '*';
  /** Returns the condition that a record must meet to be visible to this caller. */
  readonly scope?: (caller: Caller, collection: string) => Awaitable<Condition>;
}

/** Each role's rights by collection. `'*'` stands for every collection that is not named. */
export type Roles = Readonly<Record<string, Readonly<Record<string, Rights>>>>;
