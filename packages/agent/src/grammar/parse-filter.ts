import {
  type Catalog,
  type ConditionTree,
  CoppiceError,
  DEFAULT_LIMITS,
  isRecord,
  kindOf,
  type Limits,
  quote,
  resolvePath,
  resolveToMany,
  type Row,
} from '@coppice/core';
import { isDeeperThan, parseJson } from '../http/json';
import { limitError } from '../http/reply-error';
import { readQuantifier } from './operator-names';
import { filterTooDeepError, parseCondition } from './parse-condition';
import { type ParseContext, resolveFieldPath, resolveFieldPaths } from './parse-context';
import { readLeaf } from './read-leaf';

const AGGREGATORS = new Map<unknown, 'And' | 'Or'>([
  ['and', 'And'],
  ['or', 'Or'],
]);

function malformed(problem: string): CoppiceError {
  return new CoppiceError(
    'invalid_query',
    `${problem}. A condition is { field, operator, value } or { aggregator: "And" or "Or", conditions }.`,
  );
}

function checkKeys(node: Row, known: readonly string[]): void {
  const unknown = Object.keys(node).find(key => !known.includes(key));
  if (unknown !== undefined) throw malformed(`The filter has a condition with the key ${quote(unknown)}`);
}

/**
 * Validates the condition trees of one request. `limits.filterConditions` applies to all of them together.
 */
function readTrees(roots: readonly unknown[], context: ParseContext): ConditionTree[] {
  const { filterDepth, filterConditions, bodyDepth } = context.limits;
  const paths: string[] = [];
  let conditionCount = 0;
  const countCondition = (): void => {
    if (++conditionCount <= filterConditions) return;
    throw limitError(
      'filterConditions',
      `The filter has more than ${filterConditions} conditions. Use In for lists`,
    );
  };

  /** `prefix` is the path to the records of a quantifier, so that the limits on paths hold across those. */
  const read = (node: unknown, level: number, prefix: string): ConditionTree => {
    if (!isRecord(node)) throw malformed(`The filter has ${kindOf(node)} in place of a condition`);
    if (!Object.hasOwn(node, 'aggregator')) {
      checkKeys(node, ['field', 'operator', 'value']);
      const { field, operator, value } = node;
      if (typeof field !== 'string' || typeof operator !== 'string') {
        throw malformed('The filter has a condition without a field or an operator');
      }
      const quantifier = readQuantifier(operator);
      if (quantifier) {
        countCondition();
        const { foreignFields } = resolveFieldPath(context, prefix + field, resolveToMany).field;
        paths.push(`${prefix}${field}:${foreignFields[0]}`);
        if (value === undefined || value === null) return { field, operator: quantifier };
        if (level === filterDepth) throw filterTooDeepError(filterDepth);
        return { field, operator: quantifier, value: read(value, level + 1, `${prefix}${field}:`) };
      }
      if (isDeeperThan(bodyDepth, value)) {
        throw limitError('bodyDepth', `A value in the filter is nested more than ${bodyDepth} levels deep`);
      }
      countCondition();
      paths.push(prefix + field);
      return { ...readLeaf(context, prefix + field, operator, value), field };
    }
    checkKeys(node, ['aggregator', 'conditions']);
    const name = typeof node.aggregator === 'string' ? node.aggregator : kindOf(node.aggregator);
    const aggregator = AGGREGATORS.get(name.toLowerCase());
    if (!aggregator) throw malformed(`The filter cannot have the aggregator ${quote(name)}`);
    if (!Array.isArray(node.conditions)) throw malformed(`The filter has an ${aggregator} without a list`);
    if (level === filterDepth) throw filterTooDeepError(filterDepth);
    if (node.conditions.length === 0) countCondition();
    return { aggregator, conditions: node.conditions.map(child => read(child, level + 1, prefix)) };
  };
  const trees = roots.map(root => read(root, 0, ''));
  resolveFieldPaths(context, paths, resolvePath);
  return trees;
}

/** Joins filters by And. Each is a text in the grammar, a tree as JSON text, or a tree; empty ones are left out. */
export function readFilters(filters: readonly unknown[], context: ParseContext): ConditionTree | undefined {
  const { filterLength, filterDepth } = context.limits;
  const texts = filters.map(filter => (typeof filter === 'string' ? filter : JSON.stringify(filter)));
  if (texts.reduce((length, text) => length + text.length, 0) > filterLength) {
    throw limitError('filterLength', `The filter is longer than ${filterLength} characters`);
  }
  const roots = filters.flatMap(filter => {
    if (typeof filter !== 'string') return [filter];
    if (filter === '') return [];
    return [filter[0] === '{' ? parseJson(filter, 'The filter') : parseCondition(filter, filterDepth)];
  });
  const conditions = readTrees(roots, context);
  return conditions.length > 1 ? { aggregator: 'And', conditions } : conditions[0];
}

/**
 * Reads a `filter` parameter, or its repeats, as the REST API does. Undefined where there is no condition.
 *
 * @example parseFilter('or(price.gte.20,stock.eq.0)', catalog, 'product')
 */
export function parseFilter(
  filter: string | readonly string[],
  catalog: Catalog,
  collection: string,
  limits: Limits = DEFAULT_LIMITS,
): ConditionTree | undefined {
  return readFilters([filter].flat(), { catalog, collection, limits });
}
