import type { ReactNode } from 'react';
import type { Option } from '../parts/search-list';
import { isSame } from '../values/format';
import type { InputProps } from './input-props';

type Props = Omit<InputProps, 'type'> & { options: readonly Option<unknown>[] };

export function ChoiceInput({ value, onChange, control, allowNull, placeholder, options }: Props): ReactNode {
  const all = [...options, ...(allowNull ? [{ label: '(null)', value: null }] : [])];
  if (!all.some(option => isSame(option.value, value))) {
    all.unshift({ label: value == null ? placeholder || 'Choose…' : String(value), value });
  }
  return (
    <select
      {...control}
      value={all.findIndex(option => isSame(option.value, value))}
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

export function ChoicesInput({ value, onChange, control, options }: Props): ReactNode {
  const chosen: unknown[] = Array.isArray(value) ? value : [];
  const { disabled, 'aria-invalid': _, ...group } = control;
  return (
    <div className="choices" role="group" {...group}>
      {options.map((option, index) => (
        <label key={index} className="check">
          <input
            type="checkbox"
            disabled={disabled}
            checked={chosen.includes(option.value)}
            onChange={({ target }) =>
              onChange(
                target.checked ? [...chosen, option.value] : chosen.filter(item => item !== option.value),
              )
            }
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
