import type { ReactNode } from 'react';
import { AttributeInput } from '../inputs/attribute-input';
import { ChoicesInput } from '../inputs/choice-input';
import type { InputProps } from '../inputs/input-props';
import { ListInput } from '../inputs/list-input';
import { ValueInput } from '../inputs/value-input';
import type { FilterField } from './filter-fields';
import type { Operator } from './operators';

interface Props extends Pick<InputProps, 'value' | 'onChange'> {
  field: FilterField;
  operator: Operator;
}

export function OperandInput({ field, operator: { operand, unit }, ...input }: Props): ReactNode {
  const { columnType, enumValues } = field.column;
  const props = { ...input, control: { 'aria-label': 'Value' } };
  const column = { ...field.column, columnType: Array.isArray(columnType) ? columnType[0] : columnType };
  const one = (item: Omit<InputProps, 'type'>): ReactNode => (
    <AttributeInput {...item} attribute={{ ...field, column }} allowNull={false} isLong={false} />
  );

  switch (operand) {
    case 'none':
      return null;
    case 'value':
      return Array.isArray(columnType) ? <ValueInput {...props} type={field.column} /> : one(props);
    case 'values':
      if (!enumValues) return <ListInput {...props} blank={null} item={one} />;
      return <ChoicesInput {...props} options={enumValues.map(value => ({ label: value, value }))} />;
    default:
      return (
        <>
          <ValueInput {...props} type={{ columnType: operand === 'text' ? 'String' : 'Number' }} />
          {unit && <span className="muted">{unit}</span>}
        </>
      );
  }
}
