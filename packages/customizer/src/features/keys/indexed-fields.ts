import { getCollection } from '@coppice/core';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { configOf } from '../../schema/collection-config';
import { nonNativeIn } from '../../schema/resolved-schema';

/** The public names of the fields that a role may read, and for which an Equal goes straight to an index. */
export function indexedFields({ stack, views }: RoleSchema, collection: string): string[] {
  const { stored, settings } = configOf(stack.configs, collection);
  const { byInner } = getCollection(views, collection);
  return (stored.indexedFields ?? []).flatMap(field => {
    const view = byInner.get(field);
    if (!view || view.isSecret || view.presentation) return [];
    const isNative =
      !settings.get(field)?.operators?.has('Equal') &&
      nonNativeIn(stack, collection, { field, operator: 'Equal' }).length === 0;
    return isNative ? view.outer : [];
  });
}
