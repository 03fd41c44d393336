import { type ConditionTree, type CoppiceError, operandOf, type Operator } from '@coppice/core';
import { limitError } from '../http/reply-error';
import { isOperatorName, readOperator, readQuantifier } from './operator-names';
import { Scanner } from './scanner';

const BRANCH = /(and|or|not)\(/iy;
const RELATED_OPENING = /\.?\(/y;
const NAME = /[^.:,()]+/y;
const OPERATOR = /\w+/y;
const NEXT_NAME = /\.\w+/y;
const SCALAR = /[^,()]*/y;
const REST = /.*/sy;

export function filterTooDeepError(maxDepth: number): CoppiceError {
  return limitError('filterDepth', `The filter nests conditions more than ${maxDepth} levels deep`);
}

function readList(scanner: Scanner, operator: Operator): string[] {
  if (!scanner.take('(')) scanner.fail(`${operator} takes a list in brackets, such as (a,b).`);
  if (scanner.take(')')) return [];
  const items = scanner.separated(',', () => scanner.word(SCALAR, 'a value'));
  scanner.close();
  return items;
}

/** The rest of the text verbatim, unless all of it is one quoted value. */
function readLastScalar(scanner: Scanner): string {
  const start = scanner.position;
  const quoted = scanner.quoted();
  if (quoted !== undefined && scanner.isDone) return quoted;
  scanner.position = start;
  return scanner.match(REST) ?? '';
}

function parseLeaf(scanner: Scanner, field: string, operator: Operator, isTop: boolean): ConditionTree {
  const operand = operandOf(operator);
  const hasValue = scanner.take('.');
  if (operand === 'none') return hasValue ? scanner.fail(`${operator} takes no value.`) : { field, operator };
  if (!hasValue) scanner.fail(`expected "." and a value for ${operator}.`);
  if (operand === 'values' || operand === 'items')
    return { field, operator, value: readList(scanner, operator) };
  return { field, operator, value: isTop ? readLastScalar(scanner) : scanner.word(SCALAR, 'a value') };
}

/** Parses a filter such as `or(status.eq.paid,id.gt.3)` into a tree. Its values are still text. */
export function parseCondition(text: string, maxDepth: number): ConditionTree {
  const scanner = new Scanner('filter', text);
  function listed(level: number): ConditionTree[] {
    if (level === maxDepth) throw filterTooDeepError(maxDepth);
    const conditions = scanner.separated(',', () => condition(level + 1));
    scanner.close();
    return conditions;
  }

  function condition(level: number): ConditionTree {
    const opening = scanner.match(BRANCH)?.toLowerCase();
    if (opening === 'not(') scanner.fail('there is no not(). Use a negative operator, such as neq or notIn.');
    if (opening) return { aggregator: opening === 'and(' ? 'And' : 'Or', conditions: listed(level) };
    const field = scanner.path(NAME);
    const name =
      (scanner.take('.') ? scanner.match(OPERATOR) : undefined) ??
      scanner.fail('expected "." and an operator, as in status.eq.paid.');
    const operator = readQuantifier(name);
    if (!operator && !isOperatorName(name) && isOperatorName(scanner.match(NEXT_NAME)?.slice(1) ?? ''))
      scanner.fail('the names of a path have ":" between them, as in address:city.eq.Oslo.');
    if (!operator) return parseLeaf(scanner, field, readOperator(name), level === 0);
    if (!scanner.match(RELATED_OPENING))
      return scanner.take('.')
        ? scanner.fail(`${operator} takes its condition in brackets, as in orders.some(status.eq.paid).`)
        : { field, operator };
    const conditions = listed(level);
    return {
      field,
      operator,
      value: conditions.length > 1 ? { aggregator: 'And', conditions } : conditions[0],
    };
  }

  return scanner.finish(condition(0));
}
