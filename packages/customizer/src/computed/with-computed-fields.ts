import type { Call, Hop, Query, Row } from '@coppice/core';
import { createRunner } from '@coppice/model';
import { perProjection } from '../per-projection';
import type { Decorator } from '../stack';
import { planRead } from './plan-read';
import { createCopier, shapeOf } from './shape';

/** The records that are there at the end of these relations. One that several share is given once. */
function recordsAt(records: Row[], hops: readonly Hop[]): Row[] {
  return hops.reduce<Row[]>(
    (owners, { name }) => [
      ...new Set(owners.flatMap<Row>(owner => (owner[name] as Row | Row[] | null) ?? [])),
    ],
    records,
  );
}

/** Serves computed fields, loaders and relations that cannot be joined, by fetching what they are made of. */
export const withComputedFields: Decorator = (inner, { name }, stack) => {
  const readerOf = perProjection((projection): ((call: Call, query: Query) => Promise<Row[]>) => {
    const { columns, steps } = planRead(stack, name, projection);
    if (projection.length > 0 && steps.every(step => !step.run))
      return (call, query) => inner.list(call, query, columns);

    const runSteps = createRunner(steps);
    const copy = createCopier(shapeOf(stack.graph, name, projection));
    return async (call, query) => {
      const records = await inner.list(call, query, columns);
      await runSteps(({ run, hops }) => run?.(call, recordsAt(records, hops)));
      return records.map(copy);
    };
  });
  return { ...inner, list: (call, query, projection) => readerOf(projection)(call, query) };
};
