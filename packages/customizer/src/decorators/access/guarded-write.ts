import {
  type Call,
  type Collection,
  CoppiceError,
  type Filter,
  getCollection,
  isRecord,
  localFieldsOf,
  matchRecords,
  quote,
  type RelationField,
  type Row,
  type Transaction,
  type UpdateResult,
} from '@coppice/core';
import type { Verb } from '../../api/roles';
import { referencesFrom, referringFields } from '../../stack/references';
import { assertReferencesInScope } from './assert-references-in-scope';
import { checkScopeAhead, leavesScopeError } from './check-scope-ahead';
import type { RoleSchema } from './role-schema';
import type { ScopeResolver } from './scope-resolver';

export function assertRight({ grants }: RoleSchema, collection: string, verb: Verb): void {
  if (grants?.get(collection)?.allow.has(verb)) return;
  throw new CoppiceError('forbidden', `Your role may not ${verb} records of ${quote(collection)}.`);
}

const namesIn = (records: readonly Row[]): Set<string> =>
  new Set(records.flatMap(record => Object.keys(record)));

/**
 * Enforces a role's rights and scopes on one write, including the nested patches that the caller sent. Writes
 * that handlers add to other relations are not checked. `given` is always what the caller sent for a
 * collection, before any handler changed it.
 */
export class GuardedWrite {
  private readonly written: { collection: string; records: readonly Row[] }[] = [];

  constructor(private readonly scopes: ScopeResolver) {}

  async create(call: Call, collection: string, records: readonly Row[], given = records): Promise<Row[]> {
    assertRight(this.scopes.role, collection, 'create');
    await assertReferencesInScope(
      this.scopes,
      collection,
      records.map(after => ({ before: null, after })),
      namesIn(given),
    );
    const created = await this.below(collection).create(this.withEntries(call, collection, given), records);
    this.written.push({ collection, records: created });
    return created;
  }

  /**
   * For the caller's own update, `filter` is already restricted to the scope. For a nested patch it is not.
   */
  async update(
    call: Call,
    collection: string,
    filter: Filter,
    patch: Row,
    nested?: readonly Row[],
  ): Promise<UpdateResult> {
    const given = nested ?? [patch];
    const { scopes } = this;
    assertRight(scopes.role, collection, 'update');
    const named = namesIn(given);
    const references = referencesFrom(scopes.role.stack, collection).filter(
      reference =>
        scopes.limitsReferencesTo(reference.target) &&
        referringFields(reference).some(field => named.has(field)),
    );
    const next = this.withEntries(call, collection, given);
    if (!scopes.isScoped(collection) && references.length === 0)
      return this.below(collection).update(next, filter, patch);

    (call.transaction as Transaction).progress.needsLocks = true;
    const reads = getCollection(scopes.role.stack.levels.reads, collection);
    const { primaryKey } = reads.schema;
    const locked = await reads.list(call, { ...filter, lock: true }, [
      ...new Set([...primaryKey, ...references.flatMap(referringFields)]),
    ]);
    if (nested && (await scopes.outside(collection, locked)).length > 0) {
      throw new CoppiceError(
        'forbidden',
        `The related record of ${quote(collection)} is not one that your role may write.`,
      );
    }
    await assertReferencesInScope(
      scopes,
      collection,
      locked.map(before => ({ before, after: { ...before, ...patch } })),
      named,
    );
    const result = await this.below(collection).update(
      next,
      {
        conditionTree: matchRecords(primaryKey, locked),
      },
      patch,
    );
    this.written.push({ collection, records: locked.map(record => ({ ...record, ...result.applied })) });
    return result;
  }

  /**
   * Call this after the whole write: a record's scope may depend on a related record that is written later.
   */
  async assertInScope(): Promise<void> {
    for (const { collection, records } of this.written) {
      if ((await this.scopes.outside(collection, records)).length === 0) continue;
      throw leavesScopeError(collection);
    }
  }

  private below(collection: string): Collection {
    return getCollection(this.scopes.role.stack.levels.top, collection);
  }

  private withEntries(call: Call, collection: string, given: readonly Row[]): Call {
    const { grants, stack } = this.scopes.role;
    const { fields } = getCollection(stack.internalCatalog, collection).schema;
    const readOnly = grants?.get(collection)?.readOnly;
    const named = namesIn(given);
    const refuse = (name: string): CoppiceError =>
      new CoppiceError('forbidden', `Your role may not change the ${quote(name)} of ${quote(collection)}.`);
    for (const name of named) if (readOnly?.has(name)) throw refuse(name);

    const relatedEntry = (name: string): Collection | undefined => {
      if (!named.has(name)) return undefined;
      const relation = fields[name] as RelationField;
      const { type, foreignCollection } = relation;
      const nested = given.map(record => record[name]).filter(isRecord);
      return {
        ...this.below(foreignCollection),
        update: (next, filter, patch) => this.update(next, foreignCollection, filter, patch, nested),
        create: async (next, records) => {
          if (type === 'ManyToOne' && localFieldsOf(relation).some(field => readOnly?.has(field)))
            throw refuse(name);
          return this.create(next, foreignCollection, records, nested);
        },
      };
    };
    const checkScope: Call['checkScope'] = (...write) => checkScopeAhead(this.scopes, collection, ...write);
    return { ...call, relatedEntry, checkScope: this.scopes.isScoped(collection) ? checkScope : undefined };
  }
}
