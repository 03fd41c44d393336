import {
  type Catalog,
  type ColumnField,
  type ConditionTree,
  isOperator,
  isQuantifier,
  isRecord,
  isToOne,
  NO_RECORD,
  operandOf,
  type Operator,
  OPERATORS,
  operatorsFor,
  pathPrefix,
  printType,
  QUANTIFIERS,
  quote,
  resolveColumn,
  resolvePath,
  resolveToMany,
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
const LEAF_KEYS = ['field', 'operator', 'value'];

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
  column: ColumnField,
  field: string,
  leaf: Row,
  { emulates, trusted }: ConditionOptions,
): ConditionTree {
  const operator = leaf.operator as Operator;
  const offered = emulates ? operatorsFor(column.columnType) : column.filterOperators;
  const comparesWhole = emulates && trusted && (operator === 'Equal' || operator === 'NotEqual');
  if (!offered.has(operator) && !comparesWhole) throw unsupported(column, field, operator);
  if (trusted && matchesNothing(operator, leaf.value)) return NO_RECORD;
  const value = checkOperand(column, field, operator, leaf.value, trusted);
  if (leaf.ignoresAccents && operator === 'IContains')
    return { field, operator, value, ignoresAccents: true };
  return value === undefined ? { field, operator } : { field, operator, value };
}

/**
 * Validates a condition tree against the schema, and returns a copy with canonical values. A path that crosses a to-many
 * relation becomes a Some on that relation.
 */
export function checkCondition(
  catalog: Catalog,
  root: string,
  tree: unknown,
  options: ConditionOptions = {},
): ConditionTree | undefined {
  const aggregators = options.trusted ? (['And', 'Or', 'Not'] as const) : (['And', 'Or'] as const);

  function checkEnd(collection: string, leaf: Row, depth: number): ConditionTree {
    const field = checkText('A condition’s field', leaf.field);
    const operator = isOperator(leaf.operator)
      ? leaf.operator
      : checkChoice('operator', leaf.operator, [...OPERATORS, ...QUANTIFIERS]);
    const { hops, field: end } = resolvePath(catalog, collection, field);
    const many = hops.findIndex(hop => !isToOne(hop.relation));
    if (many !== -1) {
      const prefix = pathPrefix(hops.slice(0, many + 1));
      const value = check(
        hops[many].relation.foreignCollection,
        { ...leaf, field: field.slice(prefix.length) },
        depth + 1,
      );
      return { field: prefix.slice(0, -1), operator: 'Some', value };
    }
    if (isQuantifier(operator)) {
      const { foreignCollection } = resolveToMany(catalog, collection, field).field;
      if (leaf.value !== undefined && leaf.value !== null)
        return { field, operator, value: check(foreignCollection, leaf.value, depth + 1) };
      if (operator !== 'Every') return { field, operator };
      throw invalidQuery(`Every needs the condition that each record of ${quote(field)} must meet.`);
    }
    if (end.type !== 'Column' && !isToOne(end))
      throw invalidQuery(`${quote(field)} is a to-many relation. Filter it with Some, None or Every.`);
    return checkLeaf(
      end.type === 'Column' ? end : resolveColumn(catalog, collection, field).field,
      field,
      leaf,
      options,
    );
  }

  function check(collection: string, node: unknown, depth: number): ConditionTree {
    if (depth > MAX_DEPTH) throw invalidQuery(`A condition may be nested ${MAX_DEPTH} deep at most.`);
    if (!isRecord(node) || (node.aggregator === undefined && node.conditions === undefined)) {
      // A handler may pass on the conditions of the default search.
      const keys = options.trusted ? [...LEAF_KEYS, 'ignoresAccents'] : LEAF_KEYS;
      return checkEnd(collection, checkObject('A condition', node, keys), depth);
    }
    checkObject('A group of conditions', node, ['aggregator', 'conditions']);
    return {
      aggregator: checkChoice('aggregator', node.aggregator, aggregators),
      conditions: Array.from(checkList('conditions', node.conditions), child =>
        check(collection, child, depth + 1),
      ),
    };
  }

  return tree === undefined || tree === null ? undefined : check(root, tree, 0);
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
