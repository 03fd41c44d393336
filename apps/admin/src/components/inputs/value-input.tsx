import type { PrimitiveType } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { toLocal } from '../../lib/dates';
import { choicesOf, findChoice } from '../../lib/format';
import { CheckboxGroup } from './checkbox-group';
import { DateTimeInput } from './date-time-input';
import { FileInput } from './file-input';
import type { InputProps } from './input-props';
import { ListInput } from './list-input';
import { NumberInput } from './number-input';
import { ParsedInput } from './parsed-input';
import { SelectInput } from './select-input';
import { TextInput } from './text-input';

const BOOLEANS = [
  { label: 'Yes', value: true },
  { label: 'No', value: false },
];

/** The input for a column type. A value that the native input would drop or round is edited as text. */
export function ValueInput(props: InputProps): ReactNode {
  const { type } = props;
  const { columnType, choices } = type;
  const [initialValue] = useState(props.value);
  const initialMatches = (pattern: RegExp): boolean =>
    initialValue == null || pattern.test(String(initialValue));
  const options = choicesOf(type) ?? [];

  if (Array.isArray(columnType) && typeof columnType[0] === 'string' && columnType[0] !== 'Json') {
    if (columnType[0] === 'Enum' && !props.allowNull) return <CheckboxGroup {...props} options={options} />;
    const itemType = { ...type, columnType: columnType[0] as PrimitiveType };
    const emptyItem = columnType[0] === 'String' ? '' : null;
    const isFlat = !(Array.isArray(initialValue) && initialValue.some(Array.isArray));
    if (isFlat)
      return (
        <ListInput
          {...props}
          emptyItem={emptyItem}
          renderItem={item => <ValueInput {...item} type={itemType} />}
        />
      );
  }
  if (choices) {
    const value = findChoice(choices, props.value)?.value ?? props.value;
    return <SelectInput {...props} value={value} options={choices} />;
  }
  switch (columnType) {
    case 'String':
      return <TextInput {...props} />;
    case 'Boolean':
      return <SelectInput {...props} options={BOOLEANS} />;
    case 'Enum':
      return <SelectInput {...props} options={options} />;
    case 'Date':
      return initialValue == null || toLocal(initialValue) ? (
        <DateTimeInput {...props} />
      ) : (
        <ParsedInput {...props} />
      );
    case 'Dateonly':
      return <ParsedInput {...props} inputType={initialMatches(/^\d{4}-\d\d-\d\d$/) ? 'date' : undefined} />;
    case 'Time': {
      const isTimeOfDay = !type.bounds?.duration && initialMatches(/^([01]\d|2[0-3]):\d\d(:\d\d)?$/);
      return <ParsedInput {...props} inputType={isTimeOfDay ? 'time' : undefined} />;
    }
    case 'Number':
      return <NumberInput {...props} />;
    case 'Uuid':
      return <ParsedInput {...props} />;
    case 'Binary':
      return <FileInput {...props} encode={base64 => base64} />;
    case 'Json':
    case 'Point':
      return <ParsedInput {...props} isJson />;
    default:
      // Only lists and objects may be left: a new primitive type fails to compile until it has a case.
      columnType satisfies object;
      return <ParsedInput {...props} isJson />;
  }
}
