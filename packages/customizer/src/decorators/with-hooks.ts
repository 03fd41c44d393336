import {
  type Aggregation,
  type Call,
  type Filter,
  getCollection,
  isRecord,
  type Query,
  quote,
  readOutside,
  runAfterCommit,
  runOutside,
} from '@coppice/core';
import type { HookPosition, HookType } from '../api/contexts';
import { createContext } from '../handlers/create-context';
import { mayRun, mayRunOutside, runsOutside } from '../handlers/may-run';
import { outsideStep } from '../handlers/outside-step';
import { runHandler } from '../handlers/run-handler';
import { runOrReplay } from '../handlers/run-or-replay';
import type { Hook } from '../schema/collection-config';
import type { Decorator } from '../stack/stack';

/** A deep copy: hooks may modify their arguments, and a retried write must start from the original. */
function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!isRecord(value) || typeof value.toJSON === 'function') return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as T;
}

/** Forest Admin's hooks modify their arguments through aliases with an underscore: `_patch` for `patch`. */
function addUnderscoreAliases(context: object, names: readonly string[]): void {
  for (const name of names) {
    Object.defineProperty(context, `_${name}`, {
      get: () => Reflect.get(context, name) as unknown,
      set: (value: unknown) => void Reflect.set(context, name, value),
    });
  }
}

/** Runs the application's hooks around each operation, inside its transaction unless they opt out. */
export const withHooks: Decorator = (inner, config, stack) => {
  const { name, hooks } = config;
  if (hooks.length === 0) return inner;
  const has = (type: HookType): boolean => hooks.some(hook => hook.type === type);
  const hasAfter = (type: HookType): boolean =>
    hooks.some(hook => hook.position === 'After' && hook.type === type);
  // Continue at a level that checks input, because a hook may have modified the arguments.
  const below = (): typeof inner => getCollection(stack.levels.writeHandlers, name);

  const hooksAt = (position: HookPosition, type: HookType, isOutside: boolean): Hook[] =>
    hooks.filter(
      hook => hook.position === position && hook.type === type && runsOutside(stack, hook) === isOutside,
    );

  const labelOf = (position: HookPosition, type: HookType): string =>
    `The ${position} ${type} hook of ${quote(name)}`;

  async function run<A extends object>(call: Call, chosen: readonly Hook[], given: A): Promise<A> {
    if (chosen.length === 0) return given;
    const [{ position, type }] = chosen;
    const context = createContext(stack, 'writeHandlers', call, name, `${position}${type}`, given);
    addUnderscoreAliases(context, Object.keys(given));
    for (const hook of chosen)
      await runHandler(stack, call, labelOf(position, type), () => hook.run(context));
    return Object.fromEntries(Object.keys(given).map(key => [key, Reflect.get(context, key)])) as A;
  }

  /** The hooks of a read run in a preview too: they run for every page anyway, and may be what keeps records from a caller. */
  async function onRead<A extends object>(
    call: Call,
    position: HookPosition,
    type: HookType,
    input: A,
  ): Promise<A> {
    if (call.trace?.planOnly) return input;
    const outside = hooksAt(position, type, true);
    const given = outside.length > 0 ? await readOutside(call, own => run(own, outside, input)) : input;
    return run(call, hooksAt(position, type, false), given);
  }

  /** Those outside the transaction come first, since it cannot be left once a hook has run in it. */
  async function beforeWrite<A extends object>(call: Call, type: HookType, asked: A): Promise<A> {
    const label = labelOf('Before', type);
    const outside = hooksAt('Before', type, true);
    const input =
      outside.length > 0 && mayRunOutside(call)
        ? await runOutside(call, outsideStep(stack, name, label, asked), own =>
            run(own, outside, copyOf(asked)),
          )
        : asked;
    const inside = hooksAt('Before', type, false).filter(() => mayRun(stack, config, call));
    const runInside = (): Promise<A> => run(call, inside, copyOf(input));
    return inside.length === 0
      ? runInside()
      : runOrReplay(stack, config, call, { label, count: inside.length, input, run: runInside });
  }

  async function afterWrite<A extends object>(call: Call, type: HookType, input: A): Promise<A> {
    const inside = hooksAt('After', type, false).filter(() => mayRun(stack, config, call));
    const given = await run(call, inside, input);
    const outside = hooksAt('After', type, true);
    if (outside.length > 0 && mayRunOutside(call, true))
      runAfterCommit(call, own => run(own, outside, given));
    return given;
  }

  const hooked: Pick<typeof inner, Lowercase<HookType>> = {
    async list(call, { truncation, snapshot, ...query }: Query, paths) {
      const given = await onRead(call, 'Before', 'List', copyOf({ filter: query, projection: paths }));
      if (
        call.onReorder &&
        (hasAfter('List') || JSON.stringify(given.filter.sort) !== JSON.stringify(query.sort))
      )
        call.onReorder();
      // An After hook needs whole values.
      const isCut = truncation && !hasAfter('List');
      const records = await below().list(
        call,
        isCut || snapshot
          ? { ...given.filter, ...(isCut && { truncation }), ...(snapshot && { snapshot }) }
          : given.filter,
        given.projection,
      );
      const fetched = records.length;
      const kept = (await onRead(call, 'After', 'List', { ...given, records })).records;
      if (call.onDropped && kept.length < fetched) call.onDropped(fetched);
      return kept;
    },
    async aggregate(call, filter: Filter, aggregation: Aggregation, limit) {
      const given = await onRead(call, 'Before', 'Aggregate', copyOf({ filter, aggregation, limit }));
      // An After hook expects the exact figure.
      const next = hasAfter('Aggregate') ? { ...call, onInexactCount: undefined } : call;
      const aggregateResult = await below().aggregate(next, given.filter, given.aggregation, given.limit);
      return (await onRead(call, 'After', 'Aggregate', { ...given, aggregateResult })).aggregateResult;
    },
    async create(call, data) {
      const given = await beforeWrite(call, 'Create', { data });
      const records = await below().create(call, given.data);
      return (await afterWrite(call, 'Create', { ...given, records })).records;
    },
    async update(call, filter, patch) {
      const given = await beforeWrite(call, 'Update', { filter, patch });
      const result = await below().update(call, given.filter, given.patch);
      await afterWrite(call, 'Update', given);
      return result;
    },
    async delete(call, filter) {
      const given = await beforeWrite(call, 'Delete', { filter });
      const count = await below().delete(call, given.filter);
      await afterWrite(call, 'Delete', given);
      return count;
    },
  };
  return {
    ...inner,
    ...(has('List') && { list: hooked.list }),
    ...(has('Aggregate') && { aggregate: hooked.aggregate }),
    ...(has('Create') && { create: hooked.create }),
    ...(has('Update') && { update: hooked.update }),
    ...(has('Delete') && { delete: hooked.delete }),
  };
};
