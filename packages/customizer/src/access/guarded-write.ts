import {
  type Call,
  type Collection,
  CoppiceError,
  type Filter,
  getCollection,
  isRecord,
  matchRecords,
  quote,
  type RelationField,
  type Row,
  type UpdateResult,
} from '@coppice/core';
import type { Audience } from './audience';
import { expectLinksInScope } from './expect-links-in-scope';
import { referencesFrom } from './references';
import type { Verb } from './roles';
import type { Sight } from './sight';

export function expectRight({ grants }: Audience, collection: string, verb: Verb): void {
  if (grants?.get(collection)?.allow.has(verb)) return;
  throw new CoppiceError('forbidden', `Your role may not ${verb} records of ${quote(collection)}.`);
}

const namesIn = (records: readonly Row[]): Set<string> =>
  new Set(records.flatMap(record => Object.keys(record)));

/**
 * One write by a caller. Its nested patches come back here on their way to the related records, whichever
 * those turn out to be, while what handlers add to other relations goes by. `given` is always what the caller
 * sent for a collection, as against what handlers have made of it.
 */
export class GuardedWrite {
  private readonly written: { collection: string; records: readonly Row[] }[] = [];

  constructor(private readonly sight: Sight) {}

  async create(call: Call, collection: string, records: readonly Row[], given = records): Promise<Row[]> {
    expectRight(this.sight.audience, collection, 'create');
    await expectLinksInScope(
      this.sight,
      collection,
      records.map(after => ({ before: null, after })),
      namesIn(given),
    );
    const created = await this.below(collection).create(this.withEntries(call, collection, given), records);
    this.written.push({ collection, records: created });
    return created;
  }

  /** At the top `filter` is already within the scope; a nested patch's is whatever the relation leads to. */
  async update(
    call: Call,
    collection: string,
    filter: Filter,
    patch: Row,
    nested?: readonly Row[],
  ): Promise<UpdateResult> {
    const given = nested ?? [patch];
    const { sight } = this;
    expectRight(sight.audience, collection, 'update');
    const named = namesIn(given);
    const links = referencesFrom(sight.audience.stack, collection).filter(
      ({ target, fields }) => sight.isScoped(target) && fields.some(field => named.has(field)),
    );
    const next = this.withEntries(call, collection, given);
    if (!sight.isScoped(collection) && links.length === 0)
      return this.below(collection).update(next, filter, patch);

    const reads = getCollection(sight.audience.stack.levels.reads, collection);
    const { primaryKey } = reads.schema;
    const held = await reads.list(call, { ...filter, lock: true }, [
      ...new Set([...primaryKey, ...links.flatMap(link => link.fields)]),
    ]);
    if (nested && (await sight.outside(collection, held)).length > 0) {
      throw new CoppiceError(
        'forbidden',
        `The related record of ${quote(collection)} is not one that your role may write.`,
      );
    }
    await expectLinksInScope(
      sight,
      collection,
      held.map(before => ({ before, after: { ...before, ...patch } })),
      named,
    );
    const result = await this.below(collection).update(
      next,
      {
        conditionTree: matchRecords(primaryKey, held),
      },
      patch,
    );
    this.written.push({ collection, records: held.map(record => ({ ...record, ...result.applied })) });
    return result;
  }

  /** Only at the end, since a record's scope may rest on a related one that is written after it. */
  async expectInScope(): Promise<void> {
    for (const { collection, records } of this.written) {
      if ((await this.sight.outside(collection, records)).length === 0) continue;
      throw new CoppiceError(
        'forbidden',
        `This would leave a record of ${quote(collection)} outside those that your role may reach.`,
      );
    }
  }

  private below(collection: string): Collection {
    return getCollection(this.sight.audience.stack.levels.related, collection);
  }

  private withEntries(call: Call, collection: string, given: readonly Row[]): Call {
    const { grants, stack } = this.sight.audience;
    const { fields } = getCollection(stack.graph, collection).schema;
    const readOnly = grants?.get(collection)?.readOnly;
    const named = namesIn(given);
    const refuse = (name: string): CoppiceError =>
      new CoppiceError('forbidden', `Your role may not change the ${quote(name)} of ${quote(collection)}.`);
    for (const name of named) if (readOnly?.has(name)) throw refuse(name);

    const relatedEntry = (name: string): Collection | undefined => {
      if (!named.has(name)) return undefined;
      const { type, foreignCollection, localFields } = fields[name] as RelationField;
      const nested = given.map(record => record[name]).filter(isRecord);
      return {
        ...this.below(foreignCollection),
        update: (next, filter, patch) => this.update(next, foreignCollection, filter, patch, nested),
        create: async (next, records) => {
          if (type === 'ManyToOne' && localFields.some(field => readOnly?.has(field))) throw refuse(name);
          return this.create(next, foreignCollection, records, nested);
        },
      };
    };
    return { ...call, relatedEntry };
  }
}
