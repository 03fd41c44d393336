import { isDeepStrictEqual } from 'node:util';
import {
  type Catalog,
  type Change,
  type ColumnField,
  getCollection,
  relationsOf,
  type Row,
  type WriteEffects,
} from '@coppice/core';
import { changedFields, countChanges, mergeCounts, netChangesOf, recordIdOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { summarizeJournal } from '../changes/report-changes';
import { MAX_RECORDS, type ProposedChange, type RunEffect } from './effect';
import { isSecret, redactRecord } from './redact';

export function isForeignKey({ internalCatalog }: Stack, collection: string, field: string): boolean {
  return relationsOf(getCollection(internalCatalog, collection).schema).some(
    ([, { type, localFields }]) => type === 'ManyToOne' && localFields.includes(field),
  );
}

export const idOf = (catalog: Catalog, { collection, before, after }: Change): string | undefined =>
  recordIdOf(catalog, collection, (before ?? after) as Row);

/** The changes that the caller has asked for, without their cascades. */
export function requestedChanges(journal: readonly WriteEffects[]): Change[] {
  return journal.flatMap(({ changes, isRequested }) =>
    isRequested ? changes.filter(({ isCascade }) => !isCascade) : [],
  );
}

/** The fields of a new record that a generator or a default expression filled in, and a key of its own. */
function generatedFields(stack: Stack, { collection, after, given = {} }: Change, final: Row): string[] {
  const { fields, primaryKey } = getCollection(stack.internalCatalog, collection).schema;
  return Object.keys(final).filter(name => {
    const { generatedOn, hasDefault, defaultValue } = (fields[name] ?? {}) as Partial<ColumnField>;
    if (!isDeepStrictEqual(after?.[name], final[name])) return false;
    if (generatedOn || (hasDefault && defaultValue === undefined && given[name] == null)) return true;
    return primaryKey.length === 1 && primaryKey[0] === name && !isForeignKey(stack, collection, name);
  });
}

/** What a run has changed, as a proposal keeps it. `countsCascades` is given to compare it with an earlier run. */
export function captureRun(
  stack: Stack,
  journal: readonly WriteEffects[],
  startedAt: number,
  countsCascades?: boolean,
): RunEffect {
  const { catalog } = stack;
  const net = netChangesOf(catalog, journal);
  const creates = new Map(
    journal
      .flatMap(({ changes }) => changes.filter(({ before }) => !before))
      .map(change => [recordIdOf(catalog, change.collection, change.after as Row), change]),
  );

  const requested = new Set(requestedChanges(journal).map(change => idOf(catalog, change)));

  function toProposed(change: Change): ProposedChange {
    const { collection, before, after, isCascade } = change;
    const changed = before && after ? changedFields(before, after) : Object.keys(after ?? {});
    const redact = (record: Row | null): Row | null =>
      record && redactRecord(stack, collection, record, field => changed.includes(field));
    const secrets = changed.filter(
      field => isSecret(stack, collection, field) && (before ?? after?.[field]) != null,
    );
    const created =
      after && !before && (change.given ? change : creates.get(recordIdOf(catalog, collection, after)));
    return {
      collection,
      before: redact(before),
      after: redact(after),
      ...(isCascade && { isCascade }),
      ...((isCascade || !requested.has(idOf(catalog, change))) && { isIncidental: true as const }),
      ...(secrets.length > 0 && { secrets }),
      ...(created && { generated: generatedFields(stack, created, after) }),
    };
  }

  const counts = countsCascades ?? net.length > MAX_RECORDS;
  const { unlisted = [], ...effects } = summarizeJournal(net, journal);
  return {
    ...effects,
    changes: net.filter(({ isCascade }) => !(counts && isCascade)).map(toProposed),
    unlisted: mergeCounts([...unlisted, ...countChanges(net.filter(({ isCascade }) => counts && isCascade))]),
    countsCascades: counts,
    startedAt,
    endedAt: Date.now(),
  };
}
