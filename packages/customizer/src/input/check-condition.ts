import {
  type Catalog,
  type ColumnField,
  type ConditionTree,
  isOperator,
  isRecord,
  NO_RECORD,
  operandOf,
  type Operator,
  OPERATORS,
  operatorsFor,
  printType,
  quote,
  resolveScalar,
  type Row,
} from '@coppice/core';
import { checkOperand } from './check-operand';
import { expectChoice, expectList, expectShape, expectText, invalidQuery } from './query-errors';

export interface ConditionOptions {
  /** Takes every operator that has a meaning for a field's type, and not only those that the field offers. */
  readonly emulates?: boolean;
  /**
   * The query comes from the application's own handlers. They may pass on what decorators make (a Not, a
   * guard), spell values more freely, and use the sorts and the search that callers are denied.
   */
  readonly trusted?: boolean;
}

const DEEPEST = 200;

/** As in SQL, nothing equals a value that is not there, and nothing is above or below null. */
function matchesNothing(operator: Operator, value: unknown): boolean {
  if (operator === 'Equal') return value === undefined;
  return operator !== 'NotEqual' && operandOf(operator) === 'value' && (value ?? null) === null;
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
  { emulates, trusted }: ConditionOptions,
): ConditionTree {
  const field = expectText('A condition’s field', leaf.field);
  const operator = isOperator(leaf.operator)
    ? leaf.operator
    : expectChoice('operator', leaf.operator, OPERATORS);
  const column = resolveScalar(catalog, collection, field).field;
  const offered = emulates ? operatorsFor(column.columnType) : column.filterOperators;
  if (!offered.has(operator)) throw unsupported(column, field, operator);
  if (trusted && matchesNothing(operator, leaf.value)) return NO_RECORD;
  const value = checkOperand(column, field, operator, leaf.value, trusted);
  return value === undefined ? { field, operator } : { field, operator, value };
}

/** A condition tree from outside, checked against the schema, as a copy with canonical values. */
export function checkCondition(
  catalog: Catalog,
  collection: string,
  tree: unknown,
  options: ConditionOptions = {},
): ConditionTree | undefined {
  const aggregators = options.trusted ? (['And', 'Or', 'Not'] as const) : (['And', 'Or'] as const);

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

/** The keys of a sort clause, a group or an aggregation: a handler may also pass on its guard. */
export function withGuardKey(keys: readonly string[], options?: ConditionOptions): readonly string[] {
  return options?.trusted ? [...keys, 'when'] : keys;
}

/** A guard is a decorator's work, so it may use an operator that its field does not offer. */
export function checkGuard(catalog: Catalog, collection: string, { when }: Row): { when?: ConditionTree } {
  return when ? { when: checkCondition(catalog, collection, when, { trusted: true, emulates: true }) } : {};
}
