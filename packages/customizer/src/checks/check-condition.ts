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
import { checkChoice, checkList, checkObject, checkText, invalidQuery } from './check-arguments';
import { checkOperand } from './check-operand';

export interface ConditionOptions {
  /** Accepts every operator that is valid for a field's type, not only those that the field offers. */
  readonly emulates?: boolean;
  /**
   * The query comes from the application's handlers. They may pass on what decorators generate (`Not`,
   * `when`), write values more loosely, and use sorts and searches that are disabled for callers.
   */
  readonly trusted?: boolean;
}

const MAX_DEPTH = 200;

/** As in SQL, comparing with a missing value or with null matches nothing. */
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
  const field = checkText('A condition’s field', leaf.field);
  const operator = isOperator(leaf.operator)
    ? leaf.operator
    : checkChoice('operator', leaf.operator, OPERATORS);
  const column = resolveScalar(catalog, collection, field).field;
  const offered = emulates ? operatorsFor(column.columnType) : column.filterOperators;
  const comparesWhole = emulates && trusted && (operator === 'Equal' || operator === 'NotEqual');
  if (!offered.has(operator) && !comparesWhole) throw unsupported(column, field, operator);
  if (trusted && matchesNothing(operator, leaf.value)) return NO_RECORD;
  const value = checkOperand(column, field, operator, leaf.value, trusted);
  return value === undefined ? { field, operator } : { field, operator, value };
}

/** Validates a condition tree against the schema, and returns a copy with canonical values. */
export function checkCondition(
  catalog: Catalog,
  collection: string,
  tree: unknown,
  options: ConditionOptions = {},
): ConditionTree | undefined {
  const aggregators = options.trusted ? (['And', 'Or', 'Not'] as const) : (['And', 'Or'] as const);

  function check(node: unknown, depth: number): ConditionTree {
    if (depth > MAX_DEPTH) throw invalidQuery(`A condition may be nested ${MAX_DEPTH} deep at most.`);
    if (!isRecord(node) || (node.aggregator === undefined && node.conditions === undefined)) {
      return checkLeaf(
        catalog,
        collection,
        checkObject('A condition', node, ['field', 'operator', 'value']),
        options,
      );
    }
    checkObject('A group of conditions', node, ['aggregator', 'conditions']);
    return {
      aggregator: checkChoice('aggregator', node.aggregator, aggregators),
      conditions: Array.from(checkList('conditions', node.conditions), child => check(child, depth + 1)),
    };
  }

  return tree === undefined || tree === null ? undefined : check(tree, 0);
}

/**
 * The allowed keys of a sort clause, group or aggregation. A handler may also pass on a decorator's `when`.
 */
export function withWhenKey(keys: readonly string[], options?: ConditionOptions): readonly string[] {
  return options?.trusted ? [...keys, 'when'] : keys;
}

/** A `when` condition comes from a decorator, so it may use an operator that its field does not offer. */
export function checkWhen(catalog: Catalog, collection: string, { when }: Row): { when?: ConditionTree } {
  return when ? { when: checkCondition(catalog, collection, when, { trusted: true, emulates: true }) } : {};
}
