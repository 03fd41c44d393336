import {
  asExistence,
  type ConditionTree,
  CoppiceError,
  type Filter,
  isBranch,
  isRelated,
  quote,
} from '@coppice/core';
import type { OperatorWith } from '../contract';
import type { ParseContext } from '../grammar/parse-context';
import { readFilters } from '../grammar/parse-filter';
import type { RequestParameters } from '../http/request-parameters';

export const FILTER_PARAMETERS = ['filter', 'search', 'searchExtended', 'segment', 'timezone'] as const;

/** An empty filter, search or segment is ignored, since a form sends one for a blank box. */
export function readFilter(context: ParseContext, parameters: RequestParameters): Filter {
  const filters = parameters.all('filter').flat();
  const conditionTree = filters.length > 0 ? readFilters(filters, context) : undefined;
  const search = parameters.text('search');
  const searchExtended = parameters.flag('searchExtended');
  const segment = parameters.text('segment');
  return {
    ...(conditionTree && { conditionTree }),
    ...(search?.trim() && { search, searchExtended }),
    ...(segment && { segment }),
  };
}

type ListOperator = OperatorWith<{ operand: 'values' | 'items' }>;

/** Whether an operator that takes a list matches every record when the list is empty. */
const EMPTY_LIST_MATCHES_ALL: Record<ListOperator, boolean> = {
  In: false,
  NotIn: true,
  IncludesAll: true,
  IncludesNone: true,
};

/**
 * Whether a condition matches every record (true) or none (false) because a client built it from an empty list of
 * conditions or values. Undefined if it depends on the record.
 */
function constantOf(tree: ConditionTree | undefined): boolean | undefined {
  if (!tree) return true;
  if (isRelated(tree)) {
    const { sought, exists } = asExistence(tree);
    return constantOf(sought) === false ? !exists : undefined;
  }
  if (!isBranch(tree))
    return Array.isArray(tree.value) && tree.value.length === 0
      ? EMPTY_LIST_MATCHES_ALL[tree.operator as ListOperator]
      : undefined;
  const values = tree.conditions.map(constantOf);
  const deciding = tree.aggregator !== 'And';
  const value = values.includes(deciding) ? deciding : values.includes(undefined) ? undefined : !deciding;
  return tree.aggregator === 'Not' && value !== undefined ? !value : value;
}

/** As `readFilter`, for a write. A filter that matches every record is refused without `all=true`. */
export function readGuardedFilter(
  context: ParseContext,
  parameters: RequestParameters,
  choices: string,
): Filter {
  const filter = readFilter(context, parameters);
  const { conditionTree, search, segment } = filter;
  if (parameters.flag('all') || search || segment) return filter;
  if (constantOf(conditionTree) !== true) return filter;
  throw new CoppiceError(
    'unguarded_write',
    `This would reach every record of ${quote(context.collection)}. Give ${choices}, or all=true if that is meant.`,
  );
}
