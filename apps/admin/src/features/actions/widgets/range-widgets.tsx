// The browser's own date and time inputs, which follow its locale and keep a form from being sent with a value out of range.

import type { ComponentProps, ReactNode } from 'react';
import { useRawInput } from '../../../components/inputs/use-raw-input';
import { toInstant, toLocal } from '../../../lib/dates';
import { TIMEZONE } from '../../../lib/timezone';
import { positive, type WidgetProps } from './widget-props';

interface Props extends WidgetProps {
  type: ComponentProps<'input'>['type'];
  step?: number | string;
  /** Between a value or a bound, and the input's text. */
  toText?(value: unknown): string | undefined;
  fromText?(text: string): unknown;
}

function RangeInput(props: Props): ReactNode {
  const {
    field,
    value,
    onChange,
    control,
    placeholder,
    type,
    step,
    toText = String,
    fromText = String,
  } = props;
  const show = (given: unknown): string | undefined => (given == null ? undefined : toText(given));
  const [text, setRaw] = useRawInput(value ?? null, show(value) ?? '');
  return (
    <input
      {...control}
      className="short"
      type={type}
      min={show(field.min)}
      max={show(field.max)}
      step={step}
      placeholder={placeholder}
      value={text}
      onChange={({ target }) => {
        const next = target.value === '' ? null : (fromText(target.value) ?? null);
        setRaw(target.value, next);
        onChange(next);
      }}
    />
  );
}

export function DatePicker(props: WidgetProps): ReactNode {
  const step = positive(props.field.step);
  if (props.field.type !== 'Date')
    return <RangeInput {...props} type="date" step={step} toText={day => String(day).slice(0, 10)} />;
  return (
    <div className="with-unit">
      <RangeInput
        {...props}
        type="datetime-local"
        step={step ?? 'any'}
        toText={instant => toLocal(instant)?.clock ?? toLocal(new Date(String(instant)).toJSON())?.clock}
        fromText={clock => toInstant({ clock, fraction: '' })}
      />
      <span>{TIMEZONE}</span>
    </div>
  );
}

export function TimePicker(props: WidgetProps): ReactNode {
  return <RangeInput {...props} type="time" step={positive(props.field.step) ?? 'any'} />;
}
