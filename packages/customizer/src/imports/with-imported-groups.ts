import { pathPrefix, resolveScalar } from '@coppice/core';
import { draftOf } from '../blueprint/draft';
import type { Decorator } from '../stack';

/** Aggregates an imported field by its path, so that the database does the work. */
export const withImportedGroups: Decorator = (inner, { name: collection }, { graph, drafts }) => {
  function realPath(path: string): string {
    const { hops, owner, name } = resolveScalar(graph, collection, path);
    const alias = draftOf(drafts, owner.name).aliases.get(name);
    return alias === undefined ? path : realPath(pathPrefix(hops) + alias);
  }

  return {
    ...inner,
    async aggregate(call, filter, aggregation, limit) {
      const { field, groups = [] } = aggregation;
      const real = groups.map(group => ({ ...group, field: realPath(group.field) }));
      const isAmbiguous = new Set(real.map(group => group.field)).size < real.length;
      if (isAmbiguous) return inner.aggregate(call, filter, aggregation, limit);
      const rows = await inner.aggregate(
        call,
        filter,
        { ...aggregation, field: field && realPath(field), groups: real },
        limit,
      );
      return rows.map(({ value, group }) => ({
        value,
        group: Object.fromEntries(groups.map((asked, index) => [asked.field, group[real[index].field]])),
      }));
    },
  };
};
