import { CoppiceError, didYouMean, isScalarType, quote } from '@coppice/core';
import type { TableInfo } from '../contract/table-info';

export interface ChosenKey {
  readonly primaryKey: readonly string[];
  readonly isKeyInferred?: true;
}

export function refuseKey(problem: string): never {
  throw new CoppiceError('invalid_setup', `The option primaryKeys ${problem}`);
}

/**
 * The columns of each unique index that could serve as the key. The shortest comes first, and then the one whose
 * columns come first in the table, so the choice depends neither on the indexes' names nor on their age.
 */
export function candidateKeys({ columns, indexes }: TableInfo): (readonly string[])[] {
  const positionOf = (name: string): number =>
    columns.findIndex(
      column => column.name === name && !column.isNullable && isScalarType(column.type.columnType),
    );
  const firstDifference = (a: number[], b: number[]): number =>
    a.map((position, index) => position - b[index]).find(Boolean) ?? 0;
  return indexes
    .filter(index => index.isUnique && !index.cannotBeKey)
    .map(index => [...new Set(index.columns.map(positionOf))])
    .filter(positions => !positions.includes(-1))
    .sort((a, b) => a.length - b.length || firstDifference(a, b))
    .map(positions => positions.map(position => columns[position].name));
}

/** The key that the application declared, or else the table's primary key, or else `fallback`, or else a unique index. */
export function chooseKey(
  name: string,
  info: TableInfo,
  declared: readonly string[] | undefined,
  fallback?: readonly string[],
): ChosenKey {
  const usable = info.columns.filter(({ type }) => isScalarType(type.columnType)).map(column => column.name);
  const primaryKey = declared ?? info.primaryKey;
  const unusable = primaryKey.find(column => !usable.includes(column));
  if (unusable === undefined && primaryKey.length > 0) return { primaryKey };
  if (declared && unusable !== undefined) {
    const hint = didYouMean(unusable, usable);
    refuseKey(`names ${quote(unusable)}, but ${quote(name)} has no such column that can be a key.${hint}`);
  }
  if (primaryKey.length === 0 && fallback?.every(column => usable.includes(column)))
    return { primaryKey: fallback };
  const inferred = candidateKeys(info).at(0);
  return inferred ? { primaryKey: inferred, isKeyInferred: true } : { primaryKey: [] };
}
