import { groupBy, keyText } from '@coppice/core';
import type { Sampler } from '../database/create-sampler';
import type { Target } from './guess-targets';

/** Some values of a column, and where they may lead. */
export interface Probe {
  readonly target: Target;
  readonly values: readonly unknown[];
}

/** What some applications store in a foreign key to mean none. */
export const isPlaceholder = (value: unknown): boolean => value === 0 || value === -1 || value === '';

export const keysAmong = (values: readonly unknown[]): unknown[] =>
  [...new Set(values)].filter(value => value !== null && !isPlaceholder(value));

/** The share of each probe's values that its target has, with one statement for each target. Undefined without values. */
export async function checkKeys(
  probes: readonly Probe[],
  sampler: Sampler,
): Promise<Map<Probe, number | undefined>> {
  const shares = new Map<Probe, number | undefined>();
  const byKey = groupBy(
    probes.filter(({ values }) => values.length > 0),
    ({ target }) => target.key,
  );
  await Promise.all(
    [...byKey.values()].map(async group => {
      const { table, key } = group[0].target;
      const found = await sampler.findKeys(
        table,
        key.name,
        group.flatMap(({ values }) => values),
      );
      for (const probe of found ? group : [])
        shares.set(
          probe,
          probe.values.filter(value => found?.has(keyText([value]))).length / probe.values.length,
        );
    }),
  );
  return shares;
}
