import { isDeepStrictEqual } from 'node:util';
import { type Catalog, type Row } from '@coppice/core';
import type { ChangeJson, Meta } from '../../contract';
import { Clipper, countThatFits, noteOf } from './clipper';

const MAX_CHANGES = 100;
const MAX_VALUE_LENGTH = 200;

type Effect = Pick<Meta, 'changes' | 'unlisted' | 'triggers' | 'irreversible'>;

/** An update keeps only the fields that differ. */
function compact(catalog: Catalog, change: ChangeJson, clipper: Clipper): Row {
  const { collection, id, action, before, after, isCascade } = change;
  const differs = ([name]: [string, unknown]): boolean =>
    !before || !after || !isDeepStrictEqual(before[name], after[name]);
  const [from, to] = [before, after].map(state =>
    state
      ? clipper.record(catalog, collection, Object.fromEntries(Object.entries(state).filter(differs)))
      : undefined,
  );
  return { collection, id, action, before: from, after: to, isCascade };
}

/** Counts changes by collection and action, in the form of `unlisted`. */
function countChanges(changes: readonly ChangeJson[]): Row[] {
  const counts = new Map<string, Row & { count: number }>();
  for (const { collection, action, isCascade } of changes) {
    const key = JSON.stringify([collection, action, isCascade]);
    counts.set(key, { collection, action, isCascade, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  return [...counts.values()];
}

/** `head` with as many of the changes as fit, and the counts of the rest. */
export function withChanges(
  catalog: Catalog,
  head: Row,
  { changes = [], unlisted = [], triggers, irreversible }: Effect,
  notes: readonly (string | false | undefined)[],
): Row {
  function resultOf(count: number): Row {
    const clipper = new Clipper(MAX_VALUE_LENGTH);
    const listed = changes.slice(0, count).map(change => compact(catalog, change, clipper));
    const counted = [...countChanges(changes.slice(count)), ...unlisted];
    return {
      ...head,
      note: noteOf(
        ...notes,
        counted.length > 0 && 'unlisted counts the changes that are not in changes.',
        triggers && 'Database triggers run too, and their writes are not listed.',
        ...clipper.notes(),
      ),
      changes: listed,
      unlisted: counted.length > 0 ? counted : undefined,
      irreversible,
    };
  }
  return resultOf(countThatFits(Math.min(changes.length, MAX_CHANGES), resultOf));
}
