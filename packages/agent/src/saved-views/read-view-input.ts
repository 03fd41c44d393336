import { CoppiceError, isRecord, kindOf, quote, type Row } from '@coppice/core';
import type { ViewInput } from '../contract';

const MAX_NAME_LENGTH = 100;

/** In characters of JSON. */
const MAX_STATE_LENGTH = 16_000;

type Rules = Record<string, readonly [expected: string, test: (value: unknown) => boolean]>;

const isText = (value: unknown): value is string => typeof value === 'string';

/** One line, with nothing that a database refuses or changes. */
const isName = (value: unknown): boolean =>
  isText(value) &&
  value.trim() !== '' &&
  value.length <= MAX_NAME_LENGTH &&
  !/[\p{Cc}\p{Surrogate}]/u.test(value);

const isSortClause = (value: unknown): boolean =>
  isRecord(value) &&
  isText(value.field) &&
  typeof value.ascending === 'boolean' &&
  Object.keys(value).length === 2;

const isFlag = (value: unknown): boolean => typeof value === 'boolean';

export const CHART_OPERATIONS = ['sum', 'avg'];
export const CHART_PERIODS = ['Day', 'Week', 'Month', 'Quarter', 'Year'];

const isMeasure = (value: unknown): boolean =>
  isRecord(value) &&
  isText(value.field) &&
  CHART_OPERATIONS.includes(value.operation as string) &&
  Object.keys(value).length === 2;

const VIEW: Rules = {
  name: [`one line of 1 to ${MAX_NAME_LENGTH} characters`, isName],
  sharedWith: ['a role, "*" or null', value => value === null || isText(value)],
  state: ['an object', isRecord],
};

const STATE: Rules = {
  filter: ['text', isText],
  search: ['text', isText],
  searchExtended: ['true or false', isFlag],
  segment: ['text', isText],
  sort: ['a list of { field, ascending }', value => Array.isArray(value) && value.every(isSortClause)],
  columns: ['a list of names', value => Array.isArray(value) && value.every(isText)],
  board: ['true or false', isFlag],
  totals: ['true or false', isFlag],
  chart: ['an object with a field', value => isRecord(value) && isText(value.field)],
};

const CHART: Rules = {
  field: ['text', isText],
  measure: ['{ operation, field }, with the operation sum or avg', isMeasure],
  period: [`one of ${CHART_PERIODS.join(', ')}`, value => CHART_PERIODS.includes(value as string)],
};

export const invalidView = (problem: string): CoppiceError => new CoppiceError('invalid_record', problem);

function check(subject: string, given: Row, rules: Rules): void {
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(rules, key))
      throw invalidView(`${subject} cannot have ${quote(key)}. It takes ${Object.keys(rules).join(', ')}.`);
    const [expected, test] = rules[key];
    if (!test(value)) throw invalidView(`A view's ${key} must be ${expected}.`);
  }
}

/** Checks the shape and size of a view, or of a part of one. Its names are checked against the schema later. */
export function readViewInput(body: unknown): Partial<ViewInput> {
  if (!isRecord(body)) throw invalidView(`A view must be an object, not ${kindOf(body)}.`);
  check('A view', body, VIEW);
  check("A view's state", (body.state ?? {}) as Row, STATE);
  check("A view's chart", ((body.state as Row | undefined)?.chart ?? {}) as Row, CHART);
  if (JSON.stringify(body.state ?? {}).length > MAX_STATE_LENGTH)
    throw invalidView(`A view's state may have ${MAX_STATE_LENGTH} characters of JSON at most.`);
  return body;
}
