import type { GroupJson } from '@coppice/agent/contract';
import { sumDecimals } from '../../lib/decimal-arithmetic';
import { decimalsOf } from '../../lib/format';
import { currencyCodeOf } from '../../lib/numbers';

/** The groups that have a value, gathered by a key in which all spellings of a currency, such as `EUR` and `eur `, are one. */
function gather(rows: readonly GroupJson[], currencyFields: readonly string[]): Map<string, GroupJson[]> {
  const gathered = new Map<string, GroupJson[]>();
  for (const row of rows.filter(({ value }) => value !== null)) {
    const key = JSON.stringify(
      Object.entries(row.group).map(([name, value]) =>
        currencyFields.includes(name) ? currencyCodeOf(value) : value,
      ),
    );
    gathered.set(key, [...(gathered.get(key) ?? []), row]);
  }
  return gathered;
}

function sumOf(parts: readonly GroupJson[]): string | number {
  const values = parts.map(({ value }) => value);
  const sum = sumDecimals(values);
  // A sum of floats that has gathered error stays a float, so that it is rounded and marked as any other is.
  return values.some(value => typeof value === 'number' && decimalsOf(value) > 12) ? Number(sum) : sum;
}

const largestFirst = (a: GroupJson, b: GroupJson): number => Number(b.value) - Number(a.value);

export function hasSplitCurrency(rows: readonly GroupJson[], currencyFields: readonly string[]): boolean {
  return [...gather(rows, currencyFields).values()].some(parts => parts.length > 1);
}

/** Adds up the sums or counts of the groups that differ only in how a currency is spelled. */
export function mergeSums(rows: readonly GroupJson[], currencyFields: readonly string[]): GroupJson[] {
  return [...gather(rows, currencyFields).values()]
    .map(parts => (parts.length > 1 ? { ...parts[0], value: sumOf(parts) } : parts[0]))
    .sort(largestFirst);
}

/** The same for averages, from the sums and counts of the same groups. One that those do not cover is left out. */
export function mergeAverages(
  rows: readonly GroupJson[],
  currencyFields: readonly string[],
  sums: readonly GroupJson[],
  counts: readonly GroupJson[],
): GroupJson[] {
  const [sumsByKey, countsByKey] = [sums, counts].map(each => gather(each, currencyFields));
  return [...gather(rows, currencyFields)]
    .flatMap(([key, parts]) => {
      if (parts.length === 1) return parts;
      const [sum = [], count = []] = [sumsByKey.get(key), countsByKey.get(key)];
      if (Math.min(sum.length, count.length) < parts.length) return [];
      return { ...parts[0], value: Number(sumOf(sum)) / Number(sumOf(count)) };
    })
    .sort(largestFirst);
}
