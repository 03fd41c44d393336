import {
  allOf,
  type Call,
  type ConditionTree,
  createMatcher,
  getCollection,
  type Hop,
  keyOf,
  keyText,
  leavesOf,
  matchRecords,
  pathPrefix,
  prefixCondition,
  quote,
  type Row,
} from '@coppice/core';
import { draftOf } from '../blueprint/draft';
import { handlerFailure, handlerFault, runHandler } from '../context/run-handler';
import { checkCondition } from '../input/check-condition';
import type { Audience } from './audience';

/** Which records exist for the caller of one operation. Each scope is asked for once. */
export class Sight {
  private readonly scopes = new Map<string, Promise<ConditionTree>>();

  constructor(
    readonly audience: Audience,
    readonly call: Call,
  ) {}

  isScoped(collection: string): boolean {
    return this.audience.grants?.get(collection)?.scope !== undefined;
  }

  scopeOf(collection: string): Promise<ConditionTree> | undefined {
    if (this.isScoped(collection) && !this.scopes.has(collection))
      this.scopes.set(collection, this.evaluate(collection));
    return this.scopes.get(collection);
  }

  /** The condition that every record along these relations is within its scope; undefined if none has one. */
  async across(hops: readonly Hop[]): Promise<ConditionTree | undefined> {
    const conditions: ConditionTree[] = [];
    for (const [index, { relation }] of hops.entries()) {
      const scope = await this.scopeOf(relation.foreignCollection);
      if (scope) conditions.push(prefixCondition(pathPrefix(hops.slice(0, index + 1)), scope));
    }
    return conditions.length > 0 ? allOf(conditions) : undefined;
  }

  /** Those of the records, which need only their keys, that are not in the scope as they now stand. */
  async outside(collection: string, records: readonly Row[]): Promise<Row[]> {
    const scope = await this.scopeOf(collection);
    if (!scope || records.length === 0) return [];
    const reads = getCollection(this.audience.stack.levels.reads, collection);
    const { primaryKey } = reads.schema;
    const idOf = (record: Row): string => keyText(keyOf(record, primaryKey));
    const conditionTree = allOf([matchRecords(primaryKey, records), scope]);
    const inside = new Set((await reads.list(this.call, { conditionTree }, primaryKey)).map(idOf));
    return records.filter(record => !inside.has(idOf(record)));
  }

  /** Tests a past state of a record, if the scope needs nothing but its stored columns. */
  async snapshotTest(collection: string): Promise<((record: Row) => boolean) | undefined> {
    const scope = await this.scopeOf(collection);
    if (!scope) return () => true;
    const { graph, drafts } = this.audience.stack;
    const { fields } = draftOf(drafts, collection).stored.schema;
    if (!leavesOf(scope).every(leaf => leaf.field in fields)) return undefined;
    return createMatcher({ catalog: graph, collection, timezone: this.call.caller.timezone }, scope);
  }

  /** A scope that fails, or gives nothing, opens nothing. */
  private async evaluate(collection: string): Promise<ConditionTree> {
    const { stack, grants, whole = this.audience } = this.audience;
    const label = `The scope of ${quote(collection)}`;
    const tree = await runHandler(stack, this.call, label, () =>
      grants?.get(collection)?.scope?.(this.call.caller, collection),
    );
    if (!tree) throw handlerFault(label, 'must return a condition, but returned nothing.');
    try {
      return whole
        .namesOf(collection)
        .filterIn({ conditionTree: checkCondition(whole.views, collection, tree) })
        .conditionTree as ConditionTree;
    } catch (error) {
      // It may name what was renamed or removed, as customizations do.
      try {
        return checkCondition(stack.catalog, collection, tree) as ConditionTree;
      } catch {
        throw handlerFailure(label, error);
      }
    }
  }
}
