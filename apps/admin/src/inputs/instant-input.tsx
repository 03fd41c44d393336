import type { ReactNode } from 'react';
import { type LocalTime, toInstant, toLocal, withFraction } from '../values/dates';
import { TIMEZONE } from '../values/timezone';
import type { InputProps } from './input-props';
import { useSpelling } from './use-spelling';

/** The browser's own control stops at milliseconds, so the fraction of a second has a box to itself. */
export function InstantInput({ value, onChange, control, placeholder }: InputProps): ReactNode {
  const [local, keep] = useSpelling(value, toLocal(value) ?? { clock: '', fraction: '' });

  function change(next: LocalTime): void {
    // When clocks go back an hour is spelled twice, so an untouched clock keeps its instant.
    const isSameClock = typeof value === 'string' && next.clock === local.clock;
    const instant = isSameClock ? withFraction(value, next.fraction) : (toInstant(next) ?? null);
    keep(next, instant);
    onChange(instant);
  }

  return (
    <div className="instant">
      <input
        {...control}
        type="datetime-local"
        step={1}
        max="9999-12-31T23:59:59"
        value={local.clock}
        onChange={({ target }) => change({ ...local, clock: target.value })}
      />
      <input
        className="fraction"
        aria-label="Fraction of a second"
        inputMode="numeric"
        placeholder=".000000"
        disabled={control.disabled || !local.clock}
        value={local.fraction && `.${local.fraction}`}
        onChange={({ target }) => change({ ...local, fraction: target.value.replace(/\D/g, '').slice(0, 6) })}
      />
      <small className="muted">{(value === undefined && placeholder) || TIMEZONE}</small>
    </div>
  );
}
