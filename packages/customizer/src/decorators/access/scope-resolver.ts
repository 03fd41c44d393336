import {
  allOf,
  type Call,
  type ConditionTree,
  createMatcher,
  getCollection,
  type Hop,
  type Key,
  keyOf,
  keyText,
  leavesOf,
  matchRecords,
  pathPrefix,
  prefixCondition,
  quote,
  type Row,
} from '@coppice/core';
import { checkCondition } from '../../checks/check-condition';
import { handlerContractError, runHandler, wrapHandlerError } from '../../handlers/run-handler';
import { configOf } from '../../schema/collection-config';
import { findMissingKeys } from '../../stack/foreign-keys';
import type { RoleSchema } from './role-schema';

/** Evaluates a role's scopes for one operation. Each scope function is called at most once. */
export class ScopeResolver {
  private readonly cache = new Map<string, Promise<ConditionTree>>();

  constructor(
    readonly role: RoleSchema,
    readonly call: Call,
  ) {}

  isScoped(collection: string): boolean {
    return this.role.grants?.get(collection)?.scope !== undefined;
  }

  /** Whether a foreign key to this collection must be checked. A scope still counts while its collection is unavailable. */
  limitsReferencesTo(collection: string): boolean {
    return this.isScoped(collection) || this.role.lostScopes?.has(collection) === true;
  }

  scopeOf(collection: string): Promise<ConditionTree> | undefined {
    if (this.isScoped(collection) && !this.cache.has(collection))
      this.cache.set(collection, this.evaluate(collection));
    return this.cache.get(collection);
  }

  /**
   * The condition that every record along these relations is in scope, or undefined if none of them has a
   * scope.
   */
  async across(hops: readonly Hop[]): Promise<ConditionTree | undefined> {
    const conditions: ConditionTree[] = [];
    for (const [index, { relation }] of hops.entries()) {
      const scope = await this.scopeOf(relation.foreignCollection);
      if (scope) conditions.push(prefixCondition(pathPrefix(hops.slice(0, index + 1)), scope));
    }
    return conditions.length > 0 ? allOf(conditions) : undefined;
  }

  /** The records that are currently out of scope in the database. Only their primary keys are used. */
  async outside(collection: string, records: readonly Row[]): Promise<Row[]> {
    const scope = await this.scopeOf(collection);
    if (!scope || records.length === 0) return [];
    const reads = getCollection(this.role.stack.levels.reads, collection);
    const { primaryKey } = reads.schema;
    if (primaryKey.length === 0) {
      // Such a record cannot be looked up, so it is in scope only if its own values show that.
      const isInScope = await this.snapshotTest(collection);
      return records.filter(record => !isInScope?.(record));
    }
    const idOf = (record: Row): string => keyText(keyOf(record, primaryKey));
    const conditionTree = allOf([matchRecords(primaryKey, records), scope]);
    // A soft delete does not take a record out of scope.
    const call = { ...this.call, includesDeleted: collection };
    const inside = new Set((await reads.list(call, { conditionTree }, primaryKey)).map(idOf));
    return records.filter(record => !inside.has(idOf(record)));
  }

  /** The keys that no record in scope holds in `fields`, exactly as they are spelled. */
  async missingKeys(collection: string, fields: readonly string[], keys: readonly Key[]): Promise<Key[]> {
    if (keys.length === 0) return [];
    const within = await this.scopeOf(collection);
    return findMissingKeys(this.role.stack, this.call, { collection, fields, within }, keys);
  }

  /**
   * A predicate for past states of a record, or undefined if the scope needs more than its stored columns.
   */
  async snapshotTest(collection: string): Promise<((record: Row) => boolean) | undefined> {
    const scope = await this.scopeOf(collection);
    if (!scope) return () => true;
    const { internalCatalog, configs } = this.role.stack;
    const { fields } = configOf(configs, collection).stored.schema;
    if (!leavesOf(scope).every(leaf => fields[leaf.field]?.type === 'Column')) return undefined;
    return createMatcher(
      { catalog: internalCatalog, collection, timezone: this.call.caller.timezone },
      scope,
    );
  }

  /** Fails closed: a scope function that throws or returns nothing gives an error, never access. */
  private async evaluate(collection: string): Promise<ConditionTree> {
    const { stack, grants, unrestricted = this.role } = this.role;
    const label = `The scope of ${quote(collection)}`;
    const tree = await runHandler(stack, this.call, label, () =>
      grants?.get(collection)?.scope?.(this.call.caller, collection),
    );
    if (!tree) throw handlerContractError(label, 'must return a condition, but returned nothing.');
    try {
      return unrestricted
        .translatorFor(collection)
        .filterIn({ conditionTree: checkCondition(unrestricted.views, collection, tree) })
        .conditionTree as ConditionTree;
    } catch (error) {
      // Like a customization, a scope may use internal names, including those of removed fields.
      try {
        return checkCondition(stack.catalog, collection, tree) as ConditionTree;
      } catch {
        throw wrapHandlerError(label, error);
      }
    }
  }
}
