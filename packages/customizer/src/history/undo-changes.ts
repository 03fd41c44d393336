import type { Call, Change, Row } from '@coppice/core';
import { actionOf } from '../changes/change';
import type { Stack } from '../stack';
import { cannotRevert, Table } from './table';

export function expectRestorable({ drafts }: Stack, changes: readonly Change[]): void {
  for (const { collection, before, after } of changes) {
    const fields = drafts.get(collection)?.stored.schema.fields;
    if (!fields || Object.keys((before ?? after) as Row).some(field => !(field in fields))) {
      throw cannotRevert('a table or a column that it wrote is no longer there');
    }
  }
}

/** Neighbouring changes of one kind in one collection, which one statement can undo. */
function runsOf(changes: readonly Change[]): Change[][] {
  const runs: Change[][] = [];
  for (const change of changes) {
    const run = runs.at(-1);
    if (run?.[0].collection === change.collection && actionOf(run[0]) === actionOf(change)) run.push(change);
    else runs.push([change]);
  }
  return runs;
}

/** Undoes a request's changes, last first, so that its foreign keys hold at every step as they did going forward. */
export async function undoChanges(
  stack: Stack,
  call: Call,
  changes: readonly Change[],
  net: readonly Change[],
): Promise<void> {
  for (const name of new Set(net.map(change => change.collection))) {
    await new Table(stack, call, name).expectUnchanged(
      net.filter(change => change.collection === name && (change.before ?? change.after)),
    );
  }
  for (const run of runsOf(changes).reverse()) {
    const table = new Table(stack, call, run[0].collection);
    if (!run[0].before) await table.remove(run.map(({ after }) => after as Row));
    else if (!run[0].after) await table.restore(run.map(({ before }) => before as Row));
    else await table.reset(run.toReversed());
  }
}
