// A filter as the URL and the API spell it: in the REST grammar, or as JSON where the grammar has no spelling.

import { OPERATOR_SYNTAX, type OperatorSyntax } from '@coppice/agent/contract';
import { quotePath } from '../../api/quote-path';
import { asBranch, type Branch, type Condition, isBranch, isQuantified, QUANTIFIERS } from './conditions';

const SYNTAX = new Map<string, OperatorSyntax>(Object.entries(OPERATOR_SYNTAX));
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/sy;

/** The name of the operator or quantifier that is spelled so, in any letter case and with or without underscores. */
function operatorNamed(spelled: string): string {
  const wanted = spelled.replaceAll('_', '').toLowerCase();
  const matches = (name: string): boolean =>
    [name, SYNTAX.get(name)?.spelling].some(each => each?.toLowerCase() === wanted);
  return [...SYNTAX.keys(), ...QUANTIFIERS].find(matches) ?? spelled;
}

function fail(): never {
  throw new SyntaxError('This is not a filter.');
}

function parseGrammar(text: string): Condition {
  let position = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  }
  function word(bare: RegExp): string {
    return text[position] === '"' ? JSON.parse(take(QUOTED) ?? fail()) : (take(bare) ?? fail());
  }
  function separated<T>(separator: RegExp, item: () => T): T[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }
  function untilBracket<T>(item: () => T): T[] {
    const items = separated(/,/y, item);
    return take(/\)/y) ? items : fail();
  }
  const scalar = (): string => word(/[^,()]*/y);

  function condition(isTop = false): Condition {
    const opening = take(/(and|or)\(/iy)?.toLowerCase();
    if (opening) return { aggregator: opening === 'or(' ? 'Or' : 'And', conditions: untilBracket(condition) };
    const field = separated(/:/y, () => word(/[^.:,()]+/y)).join(':');
    const leaf = { field, operator: operatorNamed((take(/\.\w+/y) ?? fail()).slice(1)) };
    if (isQuantified(leaf)) {
      if (!take(/\.?\(/y)) return leaf;
      const conditions = untilBracket(condition);
      return {
        ...leaf,
        value: conditions.length > 1 ? { aggregator: 'And', conditions } : asBranch(conditions[0]),
      };
    }
    const { operand } = SYNTAX.get(leaf.operator) ?? fail();
    if (operand === 'none') return leaf;
    if (!take(/\./y)) fail();
    if (operand === 'values' || operand === 'items')
      return { ...leaf, value: take(/\(\)/y) ? [] : take(/\(/y) ? untilBracket(scalar) : fail() };
    // At the top, a value runs to the end, unless all of it is in quotes.
    const rest = text.slice(position);
    return {
      ...leaf,
      value: isTop && rest.match(new RegExp(QUOTED))?.[0] !== rest ? take(/.*/sy) : scalar(),
    };
  }

  const tree = condition(true);
  return position === text.length ? tree : fail();
}

function readJson(node: unknown): Condition {
  const { aggregator, conditions, field, operator, value } = (node ?? {}) as Record<string, unknown>;
  if (aggregator !== undefined) {
    const name = (['And', 'Or'] as const).find(
      each => each.toLowerCase() === String(aggregator).toLowerCase(),
    );
    return name && Array.isArray(conditions)
      ? { aggregator: name, conditions: conditions.map(readJson) }
      : fail();
  }
  if (typeof field !== 'string' || typeof operator !== 'string') fail();
  const leaf = { field, operator: operatorNamed(operator) };
  if (!isQuantified(leaf)) return { ...leaf, value };
  return value == null ? leaf : { ...leaf, value: asBranch(readJson(value)) };
}

/** Undefined if the filter cannot be read. Values that come from the grammar are still text. */
export function parseFilter(filter: string): Branch | undefined {
  try {
    return asBranch(filter[0] === '{' ? readJson(JSON.parse(filter)) : parseGrammar(filter));
  } catch {
    return undefined;
  }
}

/** The grammar has no spelling for null, an object, a list as one value, or a group of nothing. */
function needsJson(condition: Condition): boolean {
  if (isBranch(condition)) return condition.conditions.length === 0 || condition.conditions.some(needsJson);
  if (isQuantified(condition)) return !!condition.value && needsJson(condition.value);
  const { operator, value } = condition;
  const operand = SYNTAX.get(operator)?.operand;
  if (operand === 'none') return false;
  const scalars = operand === 'values' || operand === 'items' ? value : [value];
  return (
    !operand || !Array.isArray(scalars) || scalars.some(each => each == null || typeof each === 'object')
  );
}

function printScalar(value: unknown): string {
  return /^[^\s,()"]+$/.test(String(value)) ? String(value) : JSON.stringify(String(value));
}

function print(condition: Condition): string {
  if (isBranch(condition)) {
    const parts = condition.conditions.map(print);
    return parts.length === 1 ? parts[0] : `${condition.aggregator.toLowerCase()}(${parts.join(',')})`;
  }
  const syntax = SYNTAX.get(condition.operator);
  const head = `${quotePath(condition.field)}.${(syntax?.spelling ?? condition.operator).toLowerCase()}`;
  if (isQuantified(condition)) {
    const { value } = condition;
    if (!value) return head;
    return `${head}(${value.aggregator === 'And' ? value.conditions.map(print).join(',') : print(value)})`;
  }
  const { value } = condition;
  if (syntax?.operand === 'none') return head;
  return `${head}.${Array.isArray(value) ? `(${value.map(printScalar).join(',')})` : printScalar(value)}`;
}

/** @example 'orders.some(status.eq.paid,total.gt.5)' */
export function printFilter(tree: Branch): string {
  if (tree.conditions.length === 0) return '';
  return needsJson(tree) ? JSON.stringify(tree) : print(tree);
}
