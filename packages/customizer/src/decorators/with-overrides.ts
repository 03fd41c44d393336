import {
  andWhere,
  type Call,
  columnsOf,
  type Filter,
  isRecord,
  kindOf,
  quote,
  releaseLocks,
  type Row,
  runOutside,
  type Transaction,
  type WriteKind,
} from '@coppice/core';
import type { CollectionContext } from '../api/contexts';
import { canonicalizerFor } from '../handlers/canonicalizer';
import { createContext } from '../handlers/create-context';
import { mayRun, mayRunOutside, runsOutside, skippedHandlerError } from '../handlers/may-run';
import { outsideStep } from '../handlers/outside-step';
import { handlerContractError, runHandler } from '../handlers/run-handler';
import type { Overrides } from '../schema/collection-config';
import { nonNativeIn } from '../schema/resolved-schema';
import { announceEffects } from '../stack/announce';
import { countedOnly } from '../stack/changes';
import type { Decorator } from '../stack/stack';

interface Arguments {
  readonly data?: readonly Row[];
  readonly patch?: Row;
  readonly filter?: Filter;
}

/** The override may change its arguments. */
const copyOf = ({ data, patch, filter }: Arguments): Arguments => ({
  ...(data && { data: data.map(record => ({ ...record })) }),
  ...(patch && { patch: { ...patch } }),
  ...(filter && { filter: { ...filter } }),
});

/** Calls the application's override in place of the source's create, update or delete. */
export const withOverrides: Decorator = (inner, config, stack) => {
  const { name, overrides, stored } = config;
  const { Create, Update, Delete } = overrides;
  if (!Create && !Update && !Delete) return inner;
  const labelOf = (type: keyof Overrides): string => `The ${type} override of ${quote(name)}`;

  /**
   * A caller's scope is checked after the write, so the context of such a caller's override must stay in the transaction.
   * The override may also write by other means. So this checks beforehand too, and gives up the locks if the filter can
   * carry the scope in their place.
   */
  async function prepareScoped(
    call: Call,
    { data, patch, filter }: Arguments,
  ): Promise<Pick<Arguments, 'filter'>> {
    const scope = await call.checkScope?.(data ?? [patch as Row], filter);
    if (nonNativeIn(stack, name, scope).length > 0) return {};
    const { progress } = call.transaction as Transaction;
    if (filter) progress.needsLocks = false;
    await releaseLocks(call);
    return filter ? { filter: andWhere(filter, scope) } : {};
  }

  async function run(call: Call, type: keyof Overrides, given: Arguments): Promise<unknown> {
    const label = labelOf(type);
    const isOutside = runsOutside(stack);
    if (!(isOutside ? mayRunOutside(call) : mayRun(stack, config, call))) throw skippedHandlerError(label);
    const handler = overrides[type] as (context: CollectionContext) => unknown;
    const start = async (own: Call, input = given): Promise<unknown> => {
      const context = createContext(stack, 'overrideHandlers', own, name, `override${type}`, copyOf(input));
      return runHandler(stack, own, label, () => handler(context));
    };
    if (!isOutside) return start(call);

    const { progress } = call.transaction as Transaction;
    if (call.checkScope) {
      const scoped = { ...given, ...(await prepareScoped(call, given)) };
      progress.hasRunHandlers = true;
      progress.keptHandlers++;
      return start(call, scoped);
    }
    const result = await runOutside(call, outsideStep(stack, name, label, given), start);
    progress.isIrreversible = true;
    return result;
  }

  /** Runs an override under the request's oversight. If it writes by its own means, `count` stands for them. */
  async function runCounted(
    call: Call,
    type: keyof Overrides,
    given: Arguments,
    count: number,
  ): Promise<unknown> {
    const { transaction } = call;
    if (!transaction?.oversight) return run(call, type, given);
    const effects = countedOnly(name, type.toLowerCase() as WriteKind, count);
    await announceEffects(stack, call, effects);
    const journal = transaction.startJournal();
    const { length } = journal;
    const result = await run(call, type, given);
    if (journal.length === length) journal.push(effects);
    return result;
  }

  /** An override does not say how many records it wrote, so they are counted before it runs. */
  async function count(call: Call, filter: Filter): Promise<number> {
    const [{ value }] = await inner.aggregate(call, filter, { operation: 'Count' });
    return Number(value);
  }

  const readers = columnsOf(stored.schema).map(
    ([field, column]) => [field, canonicalizerFor(column)] as const,
  );
  /**
   * Keeps only the stored columns: an override may return another system's reply, with data that callers must
   * not see.
   */
  const asStored = (record: Row): Row =>
    Object.fromEntries(
      readers
        .filter(([field]) => Object.hasOwn(record, field))
        .map(([field, read]) => [field, read(record[field])]),
    );

  const plain = ({ conditionTree }: Filter): Filter => ({ conditionTree });

  return {
    ...inner,
    async create(call, records) {
      if (!Create) return inner.create(call, records);
      const created = await runCounted(call, 'Create', { data: records }, records.length);
      if (Array.isArray(created) && created.length === records.length && created.every(isRecord))
        return created.map(asStored);
      if (stack.isLenient) return [created].flat().filter(isRecord).map(asStored);
      const got = Array.isArray(created) ? `a list of ${created.length}` : kindOf(created);
      throw handlerContractError(
        labelOf('Create'),
        `must return the ${records.length} records that it created, in order, but returned ${got}.`,
      );
    },
    async update(call, filter, patch) {
      if (!Update || Object.keys(patch).length === 0) return inner.update(call, filter, patch);
      const affected = await count(call, filter);
      await runCounted(call, 'Update', { filter: plain(filter), patch }, affected);
      return { affected, applied: patch };
    },
    async delete(call, filter) {
      if (!Delete) return inner.delete(call, filter);
      const affected = await count(call, filter);
      await runCounted(call, 'Delete', { filter: plain(filter) }, affected);
      return affected;
    },
  };
};
