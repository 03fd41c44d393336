import type { Change, Row } from '@coppice/core';
import type { Audience } from '../access/audience';
import type { RecordChange } from '../served';
import { actionOf, changesAnything, keyOfChange } from './change';

/** A change in the caller's names, or nothing if no part of it is theirs to see. Scopes are not its concern. */
export function showChange(
  { views, namesOf }: Audience,
  { collection, before, after }: Change,
): RecordChange | undefined {
  if (!views.has(collection)) return undefined;
  const show = (record: Row | null): Row | null => record && namesOf(collection).recordOut(record);
  const shown = { collection, before: show(before), after: show(after) };
  return changesAnything(shown)
    ? { ...shown, key: keyOfChange(views, shown), action: actionOf(shown) }
    : undefined;
}
