import {
  CoppiceError,
  didYouMean,
  type Operator,
  OPERATORS,
  type Quantifier,
  QUANTIFIERS,
  quote,
} from '@coppice/core';
import { isRestOperator, OPERATOR_SYNTAX, type RestOperator } from '../contract';

const SHORT_NAMES = Object.entries(OPERATOR_SYNTAX).flatMap(([operator, { spelling }]) =>
  spelling === null || spelling === operator ? [] : [[spelling, operator as Operator] as const],
);

const BY_NAME = new Map<string, Operator>([
  ...OPERATORS.map(operator => [operator.toLowerCase(), operator] as const),
  ...SHORT_NAMES.map(([name, operator]) => [name.toLowerCase(), operator] as const),
]);

/** What other tools call the quantifiers. */
const SYNONYMS = new Map([
  ['any', 'Some'],
  ['exists', 'Some'],
  ['all', 'Every'],
]);

export const readQuantifier = (name: string): Quantifier | undefined =>
  QUANTIFIERS.find(quantifier => quantifier.toLowerCase() === name.toLowerCase());

export const isOperatorName = (name: string): boolean => BY_NAME.has(name.replaceAll('_', '').toLowerCase());

/** The operator with this name or short name, ignoring letter case and underscores. */
export function readOperator(name: string): RestOperator {
  const operator = BY_NAME.get(name.replaceAll('_', '').toLowerCase());
  if (operator && isRestOperator(operator)) return operator;
  const offered = [
    ...SHORT_NAMES.map(([shortName]) => shortName),
    ...OPERATORS.filter(isRestOperator),
    ...QUANTIFIERS,
  ];
  throw new CoppiceError(
    'invalid_query',
    operator
      ? `The operator ${operator} is for application code only. Use Like, ILike or Contains.`
      : `There is no operator ${quote(name)}.${didYouMean(SYNONYMS.get(name.toLowerCase()) ?? name, offered)}`,
  );
}
