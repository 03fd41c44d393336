import { isDeepStrictEqual } from 'node:util';
import type { Catalog } from '@coppice/core';
import { idOf } from './capture-run';
import type { ProposedChange, RunEffect } from './effect';
import type { PreviewRun } from './run-preview';

/**
 * The schema does not say what a trigger generates, but a second preview shows it: a value that differs there, and that
 * the database was not given.
 */
export function withTriggerValues(catalog: Catalog, first: PreviewRun, second: RunEffect): RunEffect {
  const { changes } = first.effect;
  const given = new Set(
    first.journal
      .flatMap(effects => effects.changes)
      .flatMap(change => Object.keys(change.given ?? {}).map(field => `${idOf(catalog, change)}${field}`)),
  );

  function mark(change: ProposedChange, index: number): ProposedChange {
    const { collection, before, after, generated = [] } = change;
    const other = second.changes.at(index);
    // Where the record itself has changed in between, a difference proves nothing.
    if (
      !after ||
      !other?.after ||
      other.collection !== collection ||
      !isDeepStrictEqual(before, other.before)
    )
      return change;
    const varying = Object.keys(after).filter(
      field =>
        !isDeepStrictEqual(after[field], other.after?.[field]) &&
        !given.has(`${idOf(catalog, change)}${field}`),
    );
    return varying.length > 0 ? { ...change, generated: [...new Set([...generated, ...varying])] } : change;
  }
  return { ...first.effect, changes: changes.map(mark) };
}
