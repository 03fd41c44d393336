import type { RelationField } from '@coppice/core';
import type { Candidate } from './find-relations';
import type { Table } from './model';

/** A name clashes with a column's, the collection's own, or another relation's. All parties then give way. */
export function nameRelations(table: Table, candidates: readonly Candidate[]): Map<string, RelationField> {
  const wishes = [table.name, ...table.columns.keys()];
  const named = new Map<string, RelationField>();
  for (const round of [
    candidates.filter(({ relation }) => !relation.isExtra),
    candidates.filter(({ relation }) => relation.isExtra),
  ]) {
    wishes.push(...round.map(({ name }) => name));
    for (const { relation, name, longName } of round) {
      const base = wishes.indexOf(name) === wishes.lastIndexOf(name) ? name : longName;
      let free = base;
      for (let count = 2; named.has(free) || table.columns.has(free); count++) free = `${base}_${count}`;
      named.set(free, relation);
    }
  }
  return named;
}
