import type { Change, WriteEffects } from '@coppice/core';
import type { ChangeReport, RecordChange } from '../../api/role-api';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { countChanges, mergeCounts } from '../../stack/changes';
import { gapError } from './cannot-revert';

/** The effects of a whole request. `net` is `netChangesOf` its journal. */
export function summarizeJournal(net: readonly Change[], journal: readonly WriteEffects[]): WriteEffects {
  return {
    changes: net,
    unlisted: mergeCounts(journal.flatMap(effects => effects.unlisted ?? [])),
    triggers: [...new Set(journal.flatMap(effects => effects.triggers ?? []))],
    gap: journal.find(effects => effects.gap)?.gap,
  };
}

/**
 * Lists at most `maxListed` changes, the write's own before its cascades, and counts the rest. `show` gives a change as the
 * role sees it, if it does.
 */
export function reportChanges<C extends Change>(
  role: RoleSchema,
  { changes: all, unlisted: counts = [], triggers = [], gap }: WriteEffects & { changes: readonly C[] },
  show: (change: C) => RecordChange | undefined,
  maxListed = Infinity,
): ChangeReport {
  const changes: RecordChange[] = [];
  const counted: Change[] = [];
  const net: readonly C[] = all;
  const ordered =
    net.length > maxListed
      ? net.toSorted((a, b) => Number(a.isCascade ?? 0) - Number(b.isCascade ?? 0))
      : net;
  for (const change of ordered) {
    const shown = show(change);
    if (shown && changes.length < maxListed) changes.push(shown);
    // What the application's handlers do out of the role's sight stays their own affair.
    else if (shown || change.isCascade) counted.push(change);
  }

  const isVisible = (collection: string | undefined): boolean =>
    collection !== undefined && role.views.has(collection);
  const unlisted = [...countChanges(counted), ...counts]
    .filter(({ collection, isCascade }) => isCascade || isVisible(collection))
    .map(({ collection, ...count }) => (isVisible(collection) ? { collection, ...count } : count));

  return {
    changes,
    unlisted: unlisted.length > 0 ? mergeCounts(unlisted) : undefined,
    triggers: triggers.length > 0 ? triggers.filter(isVisible) : undefined,
    irreversible: gap && role.stack.history && gapError(gap).message,
  };
}
