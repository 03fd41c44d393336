import {
  andWhere,
  asToManyPatch,
  type Call,
  type Collection,
  CoppiceError,
  type Filter,
  getCollection,
  isRecord,
  isToOne,
  keyAsRecord,
  type KeyedPatch,
  keyOf,
  keyText,
  localFieldsOf,
  matchKeys,
  matchRecords,
  quote,
  type RelationField,
  type Row,
  TO_MANY_OPERATIONS,
  type ToManyOperation,
  type ToManyPatch,
  type ToManyValue,
  toManyWrites,
  type Transaction,
  type UpdateResult,
  withoutKey,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { Verb } from '../../api/roles';
import { referencesFrom, referringFields } from '../../stack/references';
import { assertReferencesInScope } from './assert-references-in-scope';
import { checkScopeAhead, leavesScopeError } from './check-scope-ahead';
import { noteRecordsInScope } from './records-in-scope';
import { namesIn } from './requested-writes';
import type { RoleSchema } from './role-schema';
import type { ScopeResolver } from './scope-resolver';

export function assertRight({ grants }: RoleSchema, collection: string, verb: Verb): void {
  if (grants?.get(collection)?.allow.has(verb)) return;
  throw new CoppiceError('forbidden', `Your role may not ${verb} records of ${quote(collection)}.`);
}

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
      call.locatesFailures,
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
    const guardedFields = this.guardedForeignKeys(collection, named);
    const next = this.withEntries(call, collection, given);
    if (!scopes.isScoped(collection) && guardedFields.length === 0)
      return this.below(collection).update(next, filter, patch);

    (call.transaction as Transaction).progress.needsLocks = true;
    const reads = getCollection(scopes.role.stack.levels.reads, collection);
    const { primaryKey } = reads.schema;
    const locked = await reads.list(call, { ...filter, lock: true }, [
      ...new Set([...primaryKey, ...guardedFields]),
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

  /** For related records, which their writer has found within the scope, and locked. */
  private async updateEach(
    call: Call,
    collection: string,
    patches: readonly KeyedPatch[],
    given: readonly Row[],
  ): Promise<void> {
    const { scopes } = this;
    assertRight(scopes.role, collection, 'update');
    const next = this.withEntries(call, collection, given);

    const reads = getCollection(scopes.role.stack.levels.reads, collection);
    const { schema } = reads;
    const { primaryKey } = schema;
    const named = namesIn(given);
    const guardedFields = this.guardedForeignKeys(collection, named);
    if (guardedFields.length > 0) {
      const conditionTree = matchKeys(
        primaryKey,
        patches.map(({ key }) => key),
      );
      const current = await reads.list(call, { conditionTree }, [
        ...new Set([...primaryKey, ...guardedFields]),
      ]);
      const byKey = new Map(current.map(record => [keyText(keyOf(record, primaryKey)), record]));
      const writes = patches.map(({ key, patch }) => {
        const before = byKey.get(keyText(key)) ?? null;
        return { before, after: { ...before, ...patch } };
      });
      await assertReferencesInScope(scopes, collection, writes, named, true);
    }
    await this.below(collection).updateEach(next, patches);
    this.written.push({ collection, records: patches.map(({ key }) => keyAsRecord(schema, key) as Row) });
  }

  async delete(call: Call, collection: string, inScope: Filter): Promise<number> {
    await noteRecordsInScope(this.scopes, collection, inScope);
    return this.below(collection).delete(call, inScope);
  }

  /** The fields of the foreign keys that include a `named` field, and may refer only to records in scope. */
  private guardedForeignKeys(collection: string, named: ReadonlySet<string>): string[] {
    return referencesFrom(this.scopes.role.stack, collection)
      .filter(({ target }) => this.scopes.limitsReferencesTo(target))
      .map(referringFields)
      .filter(fields => fields.some(field => named.has(field)))
      .flat();
  }

  /** Checked up front, since no write is made for a link that is already as it is asked to be. */
  private assertToManyRights(owner: string, relation: RelationField, patches: readonly ToManyPatch[]): void {
    const { role } = this.scopes;
    for (const operation of TO_MANY_OPERATIONS) {
      if (!patches.some(patch => patch[operation]?.length)) continue;
      // The outcome shows which records exist, and whose they are.
      if (operation !== 'create')
        for (const end of [owner, relation.foreignCollection]) assertRight(role, end, 'read');
      for (const { collection, write } of toManyWrites(owner, relation, operation))
        assertRight(role, collection, write);
    }
  }

  /** The way into the related collection, or the junction, of a to-many relation. `given` is empty for a junction. */
  private toManyEntry(collection: string, given: readonly ToManyPatch[]): Collection {
    const { scopes } = this;
    const reads = getCollection(scopes.role.stack.levels.reads, collection);
    const listed = (operation: ToManyOperation): Row[] => given.flatMap(patch => patch[operation] ?? []);
    const patches = (): Row[] => listed('update').map(record => withoutKey(reads.schema, record));
    return {
      ...this.below(collection),
      list: async (call, query, paths) =>
        reads.list(call, andWhere(query, await scopes.scopeOf(collection)), paths),
      create: (call, records) => this.create(call, collection, records, listed('create')),
      update: (call, filter, patch) => this.update(call, collection, filter, patch, []),
      updateEach: (call, keyed) => this.updateEach(call, collection, keyed, patches()),
      delete: async (call, filter) => {
        assertRight(scopes.role, collection, 'delete');
        return this.delete(call, collection, filter);
      },
    };
  }

  private below(collection: string): DecoratedCollection {
    return getCollection(this.scopes.role.stack.levels.top, collection);
  }

  private withEntries(call: Call, collection: string, given: readonly Row[]): Call {
    const { grants, stack } = this.scopes.role;
    const { fields } = getCollection(stack.internalCatalog, collection).schema;
    const readOnly = grants?.get(collection)?.readOnly;
    const named = namesIn(given);
    const refuse = (name: string): CoppiceError =>
      new CoppiceError('forbidden', `Your role may not change the ${quote(name)} of ${quote(collection)}.`);
    const toManyPatches = (name: string): ToManyPatch[] =>
      given.flatMap(record => (record[name] ? asToManyPatch(record[name] as ToManyValue) : []));
    for (const name of named) {
      if (readOnly?.has(name)) throw refuse(name);
      const field = fields[name];
      if (field.type === 'Column' || isToOne(field)) continue;
      this.assertToManyRights(collection, field, toManyPatches(name));
    }

    const relatedEntry = (name: string, target: string): Collection | undefined => {
      if (!named.has(name)) return undefined;
      const relation = fields[name] as RelationField;
      const { type, foreignCollection } = relation;
      if (!isToOne(relation))
        return this.toManyEntry(target, target === foreignCollection ? toManyPatches(name) : []);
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
