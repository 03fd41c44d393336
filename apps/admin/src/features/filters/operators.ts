import { type Operand, OPERATOR_SYNTAX, type RestOperator } from '@coppice/agent/contract';
import type { Attribute } from '../../catalog/catalog';
import { OPERATOR_LABELS, type OperatorLabel } from './operator-labels';

export interface OperatorOption<Name = string> extends OperatorLabel {
  name: Name;
  operand: Exclude<Operand, 'regexp'>;
}

const OPTIONS = (Object.keys(OPERATOR_LABELS) as RestOperator[]).map(
  (name): OperatorOption<RestOperator> => ({
    name,
    operand: OPERATOR_SYNTAX[name].operand,
    ...OPERATOR_LABELS[name],
  }),
);

const FOR_CHOICES: RestOperator[] = ['Equal', 'NotEqual', 'In', 'NotIn', 'Present', 'Missing'];
const COMPARISONS: RestOperator[] = ['GreaterThan', 'GreaterThanOrEqual', 'LessThan', 'LessThanOrEqual'];

/** A filter in the URL may name any operator. An unknown one is shown by its name. */
export function operatorOf(name: string): OperatorOption {
  return OPTIONS.find(option => option.name === name) ?? { name, label: name, operand: 'value' };
}

/** The operators that a field supports, without those of little use, such as "is more than" for a name. */
export function operatorsFor({ column, relation }: Attribute): OperatorOption[] {
  const supported = OPTIONS.filter(({ name }) => column?.filterOperators.includes(name));
  const type = String(column?.columnType);
  const useful = supported.filter(({ name }) => {
    if (relation || type === 'Enum' || column?.choices) return FOR_CHOICES.includes(name);
    if (name === 'Blank') return type === 'String';
    if (name === 'In' || name === 'NotIn') return type !== 'Boolean';
    return !COMPARISONS.includes(name) || type === 'Number' || type === 'Time';
  });
  return useful.length > 0 ? useful : supported;
}
