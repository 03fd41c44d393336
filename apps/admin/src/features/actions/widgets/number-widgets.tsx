import type { ReactNode } from 'react';
import { InvalidInput } from '../../../components/inputs/input-props';
import { NumberInput } from '../../../components/inputs/number-input';
import { isOnStep, shiftDecimal } from '../../../lib/decimal-arithmetic';
import { spellNumber } from '../../../lib/typed-numbers';
import { positive, type WidgetProps } from './widget-props';

const boundOf = (setting: unknown): number | undefined =>
  setting != null && Number.isFinite(Number(setting)) ? Number(setting) : undefined;

/** With `centPlaces` the value, its bounds and its step are in cents, and are shown in the main unit. */
export function NumberWidget({
  field,
  centPlaces,
  ...props
}: WidgetProps & { centPlaces?: number }): ReactNode {
  const [min, max] = [boundOf(field.min), boundOf(field.max)];
  const step = positive(field.step) ?? (centPlaces === undefined ? undefined : 1);
  const toDigits = (value: unknown): string => shiftDecimal(value, -(centPlaces ?? 0));
  const show = (value: number): string => spellNumber(toDigits(value));

  function problemOf(value: string): string | undefined {
    if (min !== undefined && Number(value) < min) return `must be at least ${show(min)}`;
    if (max !== undefined && Number(value) > max) return `must be at most ${show(max)}`;
    if (step === undefined || isOnStep(value, min ?? 0, step)) return undefined;
    return `must be in steps of ${show(step)}${min ? ` from ${show(min)}` : ''}`;
  }

  function fromDigits(digits: string, typed: string): unknown {
    const value = shiftDecimal(digits, centPlaces ?? 0);
    const problem = problemOf(value);
    return problem ? new InvalidInput(problem, typed) : value;
  }

  return <NumberInput {...props} toDigits={toDigits} fromDigits={fromDigits} />;
}

export function CurrencyInput(props: WidgetProps): ReactNode {
  const { currency, base } = props.field;
  if (typeof currency !== 'string' || !/^[a-z]{3}$/i.test(currency)) return <NumberWidget {...props} />;
  const { maximumFractionDigits = 2 } = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
  }).resolvedOptions();
  const unitId = `${props.control.id}-unit`;
  return (
    <div className="with-unit">
      <NumberWidget
        {...props}
        control={{ ...props.control, 'aria-describedby': `${unitId} ${props.control['aria-describedby']}` }}
        centPlaces={/^Cents?$/.test(String(base)) ? maximumFractionDigits : undefined}
      />
      <span id={unitId}>{currency.toUpperCase()}</span>
    </div>
  );
}
