import { pathPrefix, resolveScalar, type SortClause } from '@coppice/core';
import { draftOf } from '../blueprint/draft';
import type { Decorator } from '../stack';

/** Sorts a field by the fields that stand in for it, and an imported one by its path. */
export const withReplacedSorts: Decorator = (inner, { name: collection }, { graph, drafts }) => {
  function expand(clause: SortClause): SortClause[] {
    const { hops, owner, name } = resolveScalar(graph, collection, clause.field);
    const { settings, aliases } = draftOf(drafts, owner.name);
    const sorting = settings.get(name)?.sorting;
    const alias = aliases.get(name);
    if (typeof sorting !== 'object') {
      return alias === undefined || sorting === 'emulated'
        ? [clause]
        : expand({ ...clause, field: pathPrefix(hops) + alias });
    }
    return sorting.flatMap(({ field, ascending }) => {
      const replacement = {
        ...clause,
        field: pathPrefix(hops) + field,
        ascending: ascending === clause.ascending,
      };
      return field === name ? [replacement] : expand(replacement);
    });
  }

  return {
    ...inner,
    list: (call, query, projection) =>
      inner.list(
        call,
        query.sort?.length ? { ...query, sort: query.sort.flatMap(expand) } : query,
        projection,
      ),
  };
};
