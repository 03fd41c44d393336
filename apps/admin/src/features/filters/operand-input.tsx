import type { ReactNode } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { AttributeInput } from '../../components/inputs/attribute-input';
import { CheckboxGroup } from '../../components/inputs/checkbox-group';
import type { InputProps } from '../../components/inputs/input-props';
import { ListInput } from '../../components/inputs/list-input';
import { ValueInput } from '../../components/inputs/value-input';
import { choicesOf } from '../../lib/format';
import type { OperatorOption } from './operators';

interface Props extends Pick<InputProps, 'value' | 'onChange'> {
  field: ColumnAttribute;
  operator: OperatorOption;
}

export function OperandInput({ field, operator: { operand, unit }, ...input }: Props): ReactNode {
  const { columnType } = field.column;
  const choices = choicesOf(field.column);
  const props = { ...input, control: { 'aria-label': 'Value' } };
  const column = { ...field.column, columnType: Array.isArray(columnType) ? columnType[0] : columnType };
  const renderItem = (itemProps: Omit<InputProps, 'type'>): ReactNode => (
    <AttributeInput
      {...itemProps}
      attribute={{ ...field, column }}
      allowNull={false}
      allowEmpty={false}
      isLong={false}
    />
  );

  switch (operand) {
    case 'none':
      return null;
    case 'value':
      return Array.isArray(columnType) ? <ValueInput {...props} type={field.column} /> : renderItem(props);
    case 'values':
    case 'items':
      if (!choices) return <ListInput {...props} emptyItem={null} renderItem={renderItem} />;
      return <CheckboxGroup {...props} options={choices} />;
    case 'text':
    case 'count':
      return (
        <>
          <ValueInput {...props} type={{ columnType: operand === 'text' ? 'String' : 'Number' }} />
          {unit && <span className="muted">{unit}</span>}
        </>
      );
    default:
      return operand satisfies never;
  }
}
