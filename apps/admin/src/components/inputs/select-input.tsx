import { type ReactNode, useState } from 'react';
import { isEqual } from '../../lib/is-equal';
import type { Option } from '../search-list';
import type { InputProps } from './input-props';

export type SelectProps = Omit<InputProps, 'type'> & { options: readonly Option<unknown>[] };

export function SelectInput({
  value,
  onChange,
  control,
  allowNull,
  placeholder,
  options,
}: SelectProps): ReactNode {
  const [initialValue] = useState(value);
  const all = [...options, ...(allowNull ? [{ label: '(null)', value: null }] : [])];
  // A stored value that is not among the options stays on offer, so that the user can go back to it.
  for (const each of [initialValue ?? value, value]) {
    if (!all.some(option => isEqual(option.value, each)))
      all.unshift({ label: each == null ? placeholder || 'Choose…' : String(each), value: each });
  }
  return (
    <select
      {...control}
      value={all.findIndex(option => isEqual(option.value, value))}
      onChange={({ target }) => onChange(all[Number(target.value)].value)}
    >
      {all.map(({ label }, index) => (
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}
