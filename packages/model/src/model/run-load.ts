import { ForbiddenDependencyError, NotLoadedError } from '../errors';
import { describeKind, isError, isThenable } from '../kinds';
import { createRunner } from '../planner/create-runner';
import { loadByKey } from '../planner/load-by-key';
import type { Step } from '../planner/plan-steps';
import type { ModelRecord, RecordHandler } from './field';
import { handlerGuard, resultGuard } from './guards';
import type { ModelContext } from './model';
import type { LoadPlan } from './plan-load';
import { fieldOf, type Graph } from './verify-definition';

interface Load {
  graph: Graph;
  params: unknown;
  /** Whether one record's failure is kept for that record, in place of failing the load. */
  settle: boolean;
}

/** A record in the making. Handlers only ever see copies of a part of its values. */
interface Row {
  values: ModelRecord;
  failure?: PromiseRejectedResult;
}

export async function runLoad(load: Load, plan: LoadPlan): Promise<PromiseSettledResult<ModelRecord>[]> {
  const [first, ...steps] = plan.steps;
  const rows = await listRows(load, first);
  await createRunner(steps)(step => runStep(load, step, rows));

  const guard = resultGuard(load.graph, plan);
  return rows.map(row => row.failure ?? { status: 'fulfilled', value: pick(row, plan.returned, guard) });
}

async function listRows(load: Load, step: Step): Promise<Row[]> {
  const items = await load.graph.primary.load(contextOf(load, step));
  if (!Array.isArray(items)) {
    throw new TypeError(
      `${load.graph.name}.${step.name} must return an array of records, but returned ${describeKind(items)}.`,
    );
  }
  // An array of promises, as from `ids.map(fetchUser)`, has to be awaited here or its rejections go unhandled.
  const values: unknown[] = items.some(isThenable) ? await Promise.all(items) : items;
  return Array.from(values, value => {
    const row = { values: {} };
    storeLoaded(load, row, step.name, value);
    return row;
  });
}

async function runStep(load: Load, step: Step, rows: readonly Row[]): Promise<void> {
  const field = fieldOf(load.graph, step.name);
  if (field.kind === 'computed') {
    await callForEach(
      load,
      step,
      rows,
      field.compute,
      (row, value) => (row.values[step.name] = value ?? null),
    );
  } else if (field.kind === 'loader') {
    const keys = new Map<Row, unknown>();
    await callForEach(load, step, rows, field.key, (row, key) => keys.set(row, key));
    const live = rows.filter(row => !row.failure);
    const values = await loadByKey(
      live.map(row => keys.get(row)),
      unique => field.load(unique, contextOf(load, step)),
      `${load.graph.name}.${step.name}`,
    );
    live.forEach((row, index) => storeLoaded(load, row, step.name, values[index]));
  }
}

/** Calls a handler for each row that has not failed, and ends only when all those calls have. */
async function callForEach(
  load: Load,
  step: Step,
  rows: readonly Row[],
  handler: RecordHandler,
  accept: (row: Row, result: unknown) => void,
): Promise<void> {
  const guard = handlerGuard(load.graph, step);
  const context = contextOf(load, step);
  const pending: PromiseLike<unknown>[] = [];
  const fatal: unknown[] = [];

  function reject(row: Row, reason: unknown): void {
    // A wrong read is a mistake in the model, which no record is to blame for.
    const isMistake = reason instanceof ForbiddenDependencyError || reason instanceof NotLoadedError;
    if (load.settle && !isMistake) row.failure ??= { status: 'rejected', reason };
    else fatal.push(reason);
  }

  for (const row of rows) {
    if (fatal.length > 0) break;
    if (row.failure) continue;
    try {
      const result = handler(pick(row, step.dependencies, guard), context);
      if (!isThenable(result)) accept(row, result);
      else
        pending.push(
          Promise.resolve(result).then(
            value => accept(row, value),
            reason => reject(row, reason),
          ),
        );
    } catch (reason) {
      reject(row, reason);
    }
  }
  if (pending.length > 0) await Promise.all(pending);
  if (fatal.length > 0) throw fatal[0];
}

function storeLoaded(load: Load, row: Row, name: string, value: unknown): void {
  if (!isError(value)) row.values[name] = value ?? null;
  else if (load.settle) row.failure ??= { status: 'rejected', reason: value };
  else throw value;
}

function pick(row: Row, names: readonly string[], guard: object): ModelRecord {
  const record = Object.create(guard) as ModelRecord;
  for (const name of names) record[name] = row.values[name];
  return record;
}

function contextOf(load: Load, step: Step): ModelContext {
  return { subfields: step.subfields, params: load.params, dependencies: [...step.dependencies] };
}
