import {
  type ColumnField,
  type ConditionLeaf,
  CoppiceError,
  InvalidValueError,
  isListType,
  quote,
  resolvePath,
} from '@coppice/core';
import { OPERATOR_SYNTAX, type RestOperator } from '../contract';
import { readOperator } from './operator-names';
import { type ParseContext, resolveFieldPath } from './parse-context';
import { readValue } from './read-value';

/** The kinds of operand that a filter sent over HTTP may have to spell out. */
type RestOperand = Exclude<(typeof OPERATOR_SYNTAX)[RestOperator]['operand'], 'none'>;

function readCount(value: unknown): number {
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (Number.isSafeInteger(count)) return count as number;
  throw new InvalidValueError('must be a whole number');
}

/** Reads one value, or one item of a list, for each kind of operand. */
const SCALAR_READERS: Record<RestOperand, (field: ColumnField, value: unknown) => unknown> = {
  value: readValue,
  values: readValue,
  items(field, value) {
    const { columnType } = field;
    return readValue({ ...field, columnType: isListType(columnType) ? columnType[0] : columnType }, value);
  },
  text: (_, value) => readValue({ columnType: 'String' }, value),
  count: (_, value) => readCount(value),
};

/** A condition whose value is read as its field's type says. */
export function readLeaf(
  context: ParseContext,
  path: string,
  operatorName: string,
  value: unknown,
): ConditionLeaf {
  const operator = readOperator(operatorName);
  const { field: end } = resolveFieldPath(context, path, resolvePath);
  // The collection refuses a relation, and says what to do instead.
  if (end.type !== 'Column') return { field: path, operator };
  const leaf = { field: path, operator };
  const refuse = (problem: string): never => {
    throw new CoppiceError('invalid_query', `Cannot filter ${quote(path)} with ${operator}: ${problem}.`);
  };

  const { operand } = OPERATOR_SYNTAX[operator];
  if (operand === 'none') return value === undefined || value === null ? leaf : refuse('it takes no value');
  if (value === undefined) return refuse('it needs a value');

  const read = (scalar: unknown): unknown => {
    try {
      return SCALAR_READERS[operand](end, scalar);
    } catch (error) {
      if (!(error instanceof InvalidValueError)) throw error;
      const hint = scalar === 'null' ? '. To look for null, use the operator Missing' : '';
      return refuse(`${typeof scalar === 'string' ? quote(scalar) : 'the value'} ${error.message}${hint}`);
    }
  };
  if (operand !== 'values' && operand !== 'items') return { ...leaf, value: read(value) };
  return Array.isArray(value) ? { ...leaf, value: value.map(read) } : refuse('it takes a list');
}
