import { type ChangeEvent, type ReactNode, useState } from 'react';
import { type InputProps, placeholderOf } from './input-props';

const SET_NULL = { label: 'Set null', value: null };
const SET_EMPTY = { label: 'Set empty', value: '' };
const RESET = { label: 'Reset', value: undefined };

/** Only the keyboard changes. An input's `type` would make the browser refuse values that are already stored. */
const INPUT_MODES: Partial<Record<string, 'email' | 'tel' | 'url'>> = {
  email: 'email',
  phone: 'tel',
  url: 'url',
  image: 'url',
};

/** An empty box may stand for null, empty text or no value at all. The button beside it goes from one to the next. */
function nextBlank(
  { value, allowNull, allowEmpty, placeholder }: InputProps,
  initialValue: unknown,
): { label: string; value: unknown } | undefined {
  if (!allowNull && !allowEmpty) return undefined;
  // Without a placeholder there is no default, so no value already means null.
  if (value === null || (value === undefined && !(allowNull && placeholder))) return SET_EMPTY;
  if (value === '' && initialValue === undefined) return RESET;
  return allowNull ? SET_NULL : undefined;
}

/** Clearing a box that had no text at first gives null, or no value, again. */
export function TextInput(props: InputProps): ReactNode {
  const { value, onChange, control, isLong } = props;
  const format = props.type.format?.type ?? '';
  const inputMode = INPUT_MODES[format];
  const text = String(value ?? '');
  const [initialValue] = useState(value);
  const original = String(initialValue ?? '');
  const shared = {
    ...control,
    value: text,
    inputMode,
    placeholder: placeholderOf(props),
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      // A textarea normalizes line breaks to \n, so restore \r\n if the original had it.
      const typed = original.includes('\r\n') ? target.value.replaceAll('\n', '\r\n') : target.value;
      onChange(typed === '' && initialValue == null ? initialValue : typed);
    },
  };
  const isDocument = format === 'markdown' || format === 'json' || (isLong && !inputMode);
  const isMultiline = isDocument || original.length > 100 || /[\r\n]/.test(original + text);
  const next = nextBlank(props, initialValue);

  return (
    <div className="input-group">
      {isMultiline ? <textarea {...shared} rows={3} /> : <input {...shared} autoComplete="off" />}
      {next && !control.disabled && (
        <button type="button" className="input-group-button" onClick={() => onChange(next.value)}>
          {next.label}
        </button>
      )}
    </div>
  );
}
