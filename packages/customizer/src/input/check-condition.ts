import { types } from 'node:util';
import {
  type Catalog,
  type ColumnField,
  type ConditionTree,
  isListType,
  isOperator,
  isRecord,
  kindOf,
  normalizeValue,
  operandOf,
  type Operator,
  OPERATORS,
  operatorsFor,
  printType,
  quote,
  resolveScalar,
  type Row,
  ValueProblem,
  type ValueType,
} from '@coppice/core';
import { expectChoice, expectList, expectShape, expectText, invalidQuery } from './query-errors';

export interface ConditionOptions {
  /** Takes every operator that has a meaning for a field's type, and not only those that the field offers. */
  readonly emulates?: boolean;
  /** Takes the Not that decorators make, for a filter that a handler passes on. */
  readonly takesNot?: boolean;
}

const TEXT: ValueType = { columnType: 'String' };
const DEEPEST = 200;

function required(type: ValueType, value: unknown): unknown {
  if (value === null) throw new ValueProblem('cannot be null here: use Missing or Present');
  return normalizeValue(type, value);
}

function listOf(type: ValueType, values: unknown): unknown[] {
  if (!Array.isArray(values)) throw new ValueProblem(`must be a list, not ${kindOf(values)}`);
  return values.map(value => normalizeValue(type, value));
}

function readOperand(column: ValueType, operator: Operator, value: unknown): unknown {
  const operand = operandOf(operator);
  if (operand === 'none') return undefined;
  if (value === undefined) throw new ValueProblem('is missing');
  switch (operand) {
    case 'value':
      return operator === 'Equal' || operator === 'NotEqual'
        ? normalizeValue(column, value)
        : required(column, value);
    case 'values':
      return listOf(column, value);
    case 'items':
      return listOf(
        isListType(column.columnType)
          ? { ...column, columnType: column.columnType[0] }
          : { columnType: 'Json' },
        [value].flat(),
      );
    case 'text':
      return required(TEXT, value);
    case 'count': {
      const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
      if (Number.isSafeInteger(count) && (count as number) >= 0) return count;
      throw new ValueProblem('must be a whole number, 0 or more');
    }
    case 'regexp':
      if (types.isRegExp(value)) return value;
      throw new ValueProblem('must be a RegExp, from the application’s own code');
  }
}

/** An operator's value in its canonical form. */
export function checkOperand(column: ValueType, path: string, operator: Operator, value: unknown): unknown {
  try {
    return readOperand(column, operator, value);
  } catch (error) {
    if (!(error instanceof ValueProblem)) throw error;
    const given = typeof value === 'string' ? ` ${quote(value)}` : '';
    throw invalidQuery(`The value${given} for ${quote(path)} ${operator} ${error.message}.`);
  }
}

function unsupported(column: ColumnField, path: string, operator: Operator): Error {
  const start = `${quote(path)} cannot be filtered with ${operator}`;
  if (!operatorsFor(column.columnType).has(operator))
    return invalidQuery(`${start}, as it is of type ${printType(column.columnType)}.`);
  return invalidQuery(
    `${start}. The application can allow it with emulateFieldFiltering or replaceFieldOperator.`,
  );
}

function checkLeaf(
  catalog: Catalog,
  collection: string,
  leaf: Row,
  { emulates }: ConditionOptions,
): ConditionTree {
  const field = expectText('A condition’s field', leaf.field);
  const operator = isOperator(leaf.operator)
    ? leaf.operator
    : expectChoice('operator', leaf.operator, OPERATORS);
  const column = resolveScalar(catalog, collection, field).field;
  const offered = emulates ? operatorsFor(column.columnType) : column.filterOperators;
  if (!offered.has(operator)) throw unsupported(column, field, operator);
  const value = checkOperand(column, field, operator, leaf.value);
  return value === undefined ? { field, operator } : { field, operator, value };
}

/** A condition tree from outside, checked against the schema, as a copy with canonical values. */
export function checkCondition(
  catalog: Catalog,
  collection: string,
  tree: unknown,
  options: ConditionOptions = {},
): ConditionTree | undefined {
  const aggregators = options.takesNot ? (['And', 'Or', 'Not'] as const) : (['And', 'Or'] as const);

  function check(node: unknown, depth: number): ConditionTree {
    if (depth > DEEPEST) throw invalidQuery(`A condition may be nested ${DEEPEST} deep at most.`);
    if (!isRecord(node) || (node.aggregator === undefined && node.conditions === undefined)) {
      return checkLeaf(
        catalog,
        collection,
        expectShape('A condition', node, ['field', 'operator', 'value']),
        options,
      );
    }
    expectShape('A group of conditions', node, ['aggregator', 'conditions']);
    return {
      aggregator: expectChoice('aggregator', node.aggregator, aggregators),
      conditions: Array.from(expectList('conditions', node.conditions), child => check(child, depth + 1)),
    };
  }

  return tree === undefined || tree === null ? undefined : check(tree, 0);
}
