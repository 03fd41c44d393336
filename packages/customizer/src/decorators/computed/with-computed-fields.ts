import { type Call, createRecordBuilder, type Query, type Row } from '@coppice/core';
import { createRunner } from '@coppice/model';
import { canonicalizerFor } from '../../handlers/canonicalizer';
import { configOf } from '../../schema/collection-config';
import { memoizeByProjection } from '../../stack/memoize-by-projection';
import { type Copier, createCopier, projectionTree, type ProjectionTree } from '../../stack/projection-tree';
import type { Decorator, Stack } from '../../stack/stack';
import { assertResultSize, collectRelated } from './collect-related';
import { planRead, type ReadStep } from './plan-read';
import { RECORD_BYTES, sizeOfResult } from './size-of-result';

/** A prefetch that turns out incomplete is read again, which must not be what exhausts a budget. */
const MIN_PREFETCH_BUDGET = 16 * 1024 * 1024;

/** A plan shows each relation's own statement, with its time. */
const mayPrefetch = ({ trace, budget }: Call): boolean =>
  !trace && (budget?.maxBytes ?? Infinity) >= MIN_PREFETCH_BUDGET;

function runStep(
  stack: Stack,
  call: Call,
  { name, hops, toMany, run }: ReadStep,
  records: Row[],
): void | Promise<void> {
  if (!run) return undefined;
  if (hops.length === 0 && toMany === undefined) return run(call, records);
  const owners = collectRelated(records, hops);
  const running = run(call, [...owners.keys()]);
  if (toMany === undefined) return running;
  const check = (): void => assertResultSize(owners, toMany, name, stack.limits.relatedRows);
  return running ? running.then(check) : check();
}

function createCanonicalCopier(stack: Stack, { collection, parts }: ProjectionTree): Copier {
  const { addedFields } = configOf(stack.configs, collection);
  const computed = parts.filter(({ name }) => addedFields.get(name)?.kind === 'computed');
  const build = createRecordBuilder<Row>(
    parts.map(({ name, nested, isMany }) => {
      const added = addedFields.get(name);
      const copy = nested && createCanonicalCopier(stack, nested);
      if (added?.kind !== 'computed')
        return { name, from: name, read: copy && isMany ? (records: Row[]) => records.map(copy) : copy };
      return { name, from: name, read: canonicalizerFor(added.type) };
    }),
  );
  return source => {
    const record = build(source);
    for (const { name } of computed) record[name] ??= null;
    return record;
  };
}

/** Reads computed fields, loaders and relations that cannot be joined, by fetching their dependencies. */
export const withComputedFields: Decorator = (inner, { name }, stack) => {
  const readerOf = memoizeByProjection((projection): ((call: Call, query: Query) => Promise<Row[]>) => {
    const { columns, steps, prefetch } = planRead(stack, name, projection);
    if (projection.length > 0 && steps.every(step => !step.run))
      return (call, query) => inner.list(call, query, columns);

    const dependencies = steps.flatMap(step => step.dependencies);
    const runSteps = createRunner(steps);
    const tree = projectionTree(stack.internalCatalog, name, projection);
    const copy = createCopier(tree);
    const copyCanonical = stack.isLenient ? createCanonicalCopier(stack, tree) : copy;
    return async (call, query) => {
      const { budget } = call;
      const heldBefore = budget?.held ?? 0;
      // A handler needs the whole of each of its dependencies.
      const truncation = query.truncation?.except(dependencies);
      const asked = truncation ? { ...query, truncation } : query;
      const records = await inner.list(
        call,
        prefetch && mayPrefetch(call) ? { ...asked, prefetch } : asked,
        columns,
      );
      budget?.chargeOrThrow(records.length * RECORD_BYTES);
      await runSteps(step => runStep(stack, call, step, records));
      // What was fetched is counted already. The result may be larger: it has computed values, and repeats.
      budget?.chargeOrThrow(
        Math.max(0, heldBefore + sizeOfResult(records, tree, budget.maxBytes) - budget.held),
      );
      return records.map(call.keepsComputedValues ? copy : copyCanonical);
    };
  });
  return { ...inner, list: (call, query, projection) => readerOf(projection)(call, query) };
};
