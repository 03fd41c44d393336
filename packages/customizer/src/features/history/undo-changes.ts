import {
  type Call,
  type Change,
  type ColumnField,
  groupBy,
  type Row,
  type Transaction,
  type WriteEffects,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import { actionOf, changedFields, recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { cannotRevert } from '../changes/cannot-revert';
import { CollectionReverter } from './collection-reverter';
import { orderUndo, type UndoStep } from './order-undo';

export function assertRestorable({ configs }: Stack, changes: readonly Change[]): void {
  for (const { collection, before, after } of changes) {
    const fields = configs.get(collection)?.stored.schema.fields;
    if (!fields || Object.keys((before ?? after) as Row).some(field => !(field in fields))) {
      throw cannotRevert('a table or a column that it wrote is no longer there');
    }
    const isNowNumber = ([field, value]: [string, unknown]): boolean =>
      typeof value === 'boolean' && (fields[field] as ColumnField).columnType === 'Number';
    if (Object.entries(before ?? {}).some(isNowNumber))
      throw cannotRevert('a column that was read as a boolean then is a number now');
  }
}

/** Groups consecutive steps of one kind in one collection, which one statement can undo. */
function runsOf(steps: readonly UndoStep[]): UndoStep[][] {
  const runs: UndoStep[][] = [];
  for (const step of steps) {
    const run = runs.at(-1);
    const first = run?.[0].change;
    if (first?.collection === step.change.collection && actionOf(first) === actionOf(step.change))
      run?.push(step);
    else runs.push([step]);
  }
  return runs;
}

/**
 * Refuses if the undo's own cascades took anything from records that have come to refer to the change's since. Such a
 * record may only follow its parent back to the old key.
 */
function assertNoLosses(
  { catalog, configs }: Stack,
  changes: readonly Change[],
  effects: readonly WriteEffects[],
): void {
  const idsOf = ({ collection, before, after }: Change): string[] =>
    [before, after].flatMap(record => (record && recordIdOf(catalog, collection, record)) ?? []);
  const own = new Set(changes.flatMap(idsOf));

  function losesValue({ collection, before, after }: Change): boolean {
    if (!before || !after) return true;
    const { fields } = configOf(configs, collection).stored.schema;
    return changedFields(before, after).some(
      field => after[field] === null || after[field] === (fields[field] as ColumnField).defaultValue,
    );
  }

  const isLoss = (change: Change): boolean =>
    change.isCascade === true && !idsOf(change).some(id => own.has(id)) && losesValue(change);
  if (
    effects.some(({ gap, changes: made }) => gap === 'tooMany' || made.some(isLoss)) ||
    effects.some(({ unlisted }) => unlisted?.some(({ count }) => count > 0))
  ) {
    throw cannotRevert('other records now refer to one that it would remove or give another key');
  }
}

/** Undoes a request's changes, and refuses unless that brings every record back. `net` is `netChanges` of them. */
export async function undoChanges(
  stack: Stack,
  call: Call,
  changes: readonly Change[],
  net: readonly Change[],
  putBack: ReadonlyMap<string | undefined, Row>,
): Promise<void> {
  const byCollection = groupBy(
    net.filter(({ before, after }) => before ?? after),
    change => change.collection,
  );
  const reverterOf = (collection: string): CollectionReverter =>
    new CollectionReverter(stack, call, collection);
  const journal = (call.transaction as Transaction).startJournal();
  const start = journal.length;

  for (const [name, own] of byCollection) await reverterOf(name).assertUnchanged(own, putBack);

  const restored = new Set<string | undefined>();
  for (const run of runsOf(orderUndo(stack, changes))) {
    const { collection, before, after } = run[0].change;
    const reverter = reverterOf(collection);
    await (!before ? reverter.remove(run) : !after ? reverter.restore(run, restored) : reverter.reset(run));
  }

  for (const [name, own] of byCollection) await reverterOf(name).settle(own);
  for (const [name, own] of byCollection) await reverterOf(name).assertRestored(own);
  assertNoLosses(stack, changes, journal.slice(start));
}
