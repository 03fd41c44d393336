import {
  type Catalog,
  type ConditionTree,
  CoppiceError,
  isBranch,
  isRelated,
  quote,
  resolvePath,
} from '@coppice/core';
import { isOperatorName } from '../../grammar/operator-names';
import { parseCondition } from '../../grammar/parse-condition';
import type { ToolContext } from '../calls/session';

const ANOTHER_CONDITION = /(?:[,&;|]|\s(?:and|or)\s)\s?[^\s.,&;|]+\.(\w+)(?=$|[.,(\s])/gi;
const BARE_DATE = /^\d{4}-\d\d-\d\d$/;

/** With a timestamp, these would treat a day as its first instant. */
const OPERATORS_ON_WHOLE_DAYS = ['Equal', 'NotEqual', 'In', 'NotIn', 'LessThanOrEqual', 'GreaterThan'];

/** What was probably meant by a value that the grammar takes literally. */
function suspicionOf(value: string): string | undefined {
  if (/^null$/i.test(value)) return 'For null, write field.missing or field.present.';
  if (/^'.*'$/s.test(value)) return 'Write it without the single quotes.';
  if (value !== value.trim()) return 'Leave out the spaces around it.';
  const hasCondition = [...value.matchAll(ANOTHER_CONDITION)].some(([, operator]) =>
    isOperatorName(operator),
  );
  return hasCondition ? 'Join conditions with and(a.eq.1,b.eq.2) or or(…).' : undefined;
}

function isTimestamp(catalog: Catalog, collection: string, path: string): boolean {
  const { field } = resolvePath(catalog, collection, path);
  return field.type === 'Column' && field.columnType === 'Date';
}

function* findMistakes(
  catalog: Catalog,
  collection: string,
  text: string,
  tree: ConditionTree,
  prefix = '',
): Generator<string> {
  if (isBranch(tree)) {
    for (const condition of tree.conditions)
      yield* findMistakes(catalog, collection, text, condition, prefix);
  } else if (isRelated(tree)) {
    if (tree.value) yield* findMistakes(catalog, collection, text, tree.value, `${prefix}${tree.field}:`);
  } else {
    for (const value of [tree.value ?? []].flat() as string[]) {
      const suspicion = !text.includes(`"${value}"`) && suspicionOf(value);
      if (suspicion)
        yield `The filter would compare ${quote(tree.field)} with the text ${quote(value)}. ${suspicion} If you mean that very text, put it in double quotes.`;
      const isDay = BARE_DATE.test(value) && OPERATORS_ON_WHOLE_DAYS.includes(tree.operator);
      if (isDay && isTimestamp(catalog, collection, prefix + tree.field))
        yield `${quote(tree.field)} has a time of day, so ${value} would mean only its midnight. For whole days, use gte and lt.`;
    }
  }
}

/**
 * Refuses the filters that are valid, but rarely meant. A model that writes `name.neq.null` would otherwise get a wrong
 * answer, or change every record, with no error to learn from.
 */
export function checkFilters(
  { api, backend }: ToolContext,
  collection: string,
  filters: readonly unknown[],
): void {
  for (const text of filters) {
    if (typeof text !== 'string' || text.length > backend.limits.filterLength) continue;
    let mistake: string | undefined;
    try {
      [mistake] = findMistakes(
        api.collections,
        collection,
        text,
        parseCondition(text, backend.limits.filterDepth),
      );
    } catch (error) {
      // The route says what is wrong with a filter that is not valid.
      if (!(error instanceof CoppiceError)) throw error;
    }
    if (mistake) throw new CoppiceError('invalid_parameter', mistake);
  }
}
