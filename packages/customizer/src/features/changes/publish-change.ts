import type { Change, Row } from '@coppice/core';
import type { RecordChange } from '../../api/role-api';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { actionOf, changedFields, changesAnything, keyOfChange } from '../../stack/changes';

/**
 * Translates a change to the role's field names. Returns undefined if nothing that the role can see changed.
 * Scopes are not applied here.
 */
export function publishChange(
  { views, translatorFor }: RoleSchema,
  { collection, before, after, isCascade }: Change,
  secrets: readonly string[] = [],
): RecordChange | undefined {
  if (!views.has(collection)) return undefined;
  const show = (record: Row | null): Row | null => record && translatorFor(collection).recordOut(record);
  const shown = { collection, before: show(before), after: show(after) };
  return changesAnything(shown) || secrets.length > 0
    ? {
        ...shown,
        key: keyOfChange(views, shown),
        action: actionOf(shown),
        ...(isCascade && { isCascade }),
        ...(secrets.length > 0 && { secrets }),
      }
    : undefined;
}

/** The names of the secrets that an update has changed. A dry run must not tell them, or it could confirm a guess. */
export function changedSecrets({ views }: RoleSchema, { collection, before, after }: Change): string[] {
  return (before && after ? changedFields(before, after) : []).flatMap(name => {
    const field = views.get(collection)?.byInner.get(name);
    return field?.isSecret ? field.outer : [];
  });
}
