import type { Hop, Row } from '@coppice/core';
import { TooManyRelated } from './too-many-related';

/** How many times over its limit a relation's records may appear, where several records share them. */
const MOST_REPEATS = 10;

/** The records at the end of these relations, each once, with the number of ways that lead to it. */
export function reach(records: readonly Row[], hops: readonly Hop[]): Map<Row, number> {
  let owners = new Map(records.map(record => [record, 1]));
  for (const { name } of hops) {
    const next = new Map<Row, number>();
    for (const [owner, ways] of owners) {
      const related = (owner[name] as Row | Row[] | null) ?? [];
      for (const record of Array.isArray(related) ? related : [related])
        next.set(record, (next.get(record) ?? 0) + ways);
    }
    owners = next;
  }
  return owners;
}

/**
 * A record is loaded once, and copied for each way to it. So `orders:customer:orders:customer:orders` loads
 * little, and would give the cube of a customer's orders.
 */
export function checkRepeats(
  owners: ReadonlyMap<Row, number>,
  relation: string,
  path: string,
  relatedRows: number,
): void {
  let copies = 0;
  for (const [owner, ways] of owners) copies += ways * (owner[relation] as Row[]).length;
  if (copies > relatedRows * MOST_REPEATS)
    throw new TooManyRelated(
      path,
      `would give more than ${MOST_REPEATS} times ${relatedRows} records, repeats included`,
    );
}
