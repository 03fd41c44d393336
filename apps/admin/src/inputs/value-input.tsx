import { type ReactNode, useState } from 'react';
import { toLocal } from '../values/dates';
import { ChoiceInput, ChoicesInput } from './choice-input';
import { FileInput } from './file-input';
import type { InputProps } from './input-props';
import { InstantInput } from './instant-input';
import { ListInput } from './list-input';
import { ParsedInput } from './parsed-input';
import { TextInput } from './text-input';

const BOOLEANS = [
  { label: 'Yes', value: true },
  { label: 'No', value: false },
];

/** The control for a type. A value that the browser's own control would drop or round is edited as text. */
export function ValueInput(props: InputProps): ReactNode {
  const { type } = props;
  const { columnType, enumValues = [] } = type;
  const [first] = useState(props.value);
  const fits = (pattern: RegExp): boolean => first == null || pattern.test(String(first));
  const options = enumValues.map(value => ({ label: value, value }));

  if (Array.isArray(columnType) && typeof columnType[0] === 'string' && columnType[0] !== 'Json') {
    if (columnType[0] === 'Enum' && !props.allowNull) return <ChoicesInput {...props} options={options} />;
    const itemType = { ...type, columnType: columnType[0] };
    const blank = columnType[0] === 'String' ? '' : null;
    const isFlat = !(Array.isArray(first) && first.some(Array.isArray));
    if (isFlat)
      return <ListInput {...props} blank={blank} item={item => <ValueInput {...item} type={itemType} />} />;
  }
  switch (columnType) {
    case 'String':
      return <TextInput {...props} />;
    case 'Boolean':
      return <ChoiceInput {...props} options={BOOLEANS} />;
    case 'Enum':
      return <ChoiceInput {...props} options={options} />;
    case 'Date':
      return first == null || toLocal(first) ? <InstantInput {...props} /> : <ParsedInput {...props} />;
    case 'Dateonly':
      return <ParsedInput {...props} inputType={fits(/^\d{4}-\d\d-\d\d$/) ? 'date' : undefined} />;
    case 'Time': {
      const isClock = !type.bounds?.duration && fits(/^([01]\d|2[0-3]):\d\d(:\d\d)?$/);
      return <ParsedInput {...props} inputType={isClock ? 'time' : undefined} />;
    }
    case 'Number':
    case 'Uuid':
      return <ParsedInput {...props} />;
    case 'Binary':
      return <FileInput {...props} spell={base64 => base64} />;
    default:
      return <ParsedInput {...props} isJson />;
  }
}
