import { type ChangeEvent, type ReactNode, useState } from 'react';
import { type InputProps, placeholderOf } from './input-props';

/** Clearing text that began as null gives null again. The button tells null and empty text apart at any time. */
export function TextInput(props: InputProps): ReactNode {
  const { value, onChange, control, allowNull, isLong } = props;
  const text = String(value ?? '');
  const [first] = useState(value);
  const original = String(first ?? '');
  const shared = {
    ...control,
    value: text,
    placeholder: placeholderOf(props),
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      // A text area turns every line break into \n.
      const typed = original.includes('\r\n') ? target.value.replaceAll('\n', '\r\n') : target.value;
      onChange(typed === '' && first == null ? first : typed);
    },
  };
  const isMultiline = isLong || original.length > 100 || /[\r\n]/.test(original + text);

  return (
    <div className="with-button">
      {isMultiline ? <textarea {...shared} rows={3} /> : <input {...shared} autoComplete="off" />}
      {allowNull && !control.disabled && (
        <button type="button" className="aside-button" onClick={() => onChange(value === null ? '' : null)}>
          {value === null ? 'Set empty' : 'Set null'}
        </button>
      )}
    </div>
  );
}
