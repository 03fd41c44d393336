import type { ReactNode } from 'react';
import { textsOf, type WidgetProps } from './widget-props';

const HEX = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const OPAQUE = 255;

/** A colour as `#rrggbb`, which is all that the native input takes, and its opacity. */
function parse(text: string): { rgb: string; alpha: number } {
  const digits = HEX.test(text) ? text.slice(1) : '000';
  const full = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  return { rgb: `#${full.slice(0, 6)}`, alpha: full.length === 8 ? parseInt(full.slice(6), 16) : OPAQUE };
}

export function ColorPicker({ field, value, onChange, control, placeholder }: WidgetProps): ReactNode {
  const text = String(value ?? '');
  const { rgb, alpha } = parse(text);
  const { disabled } = control;
  const set = (color: string, opacity: number): void =>
    onChange(opacity === OPAQUE ? color : color + opacity.toString(16).padStart(2, '0'));

  return (
    <div className="color-picker">
      <input
        {...control}
        className="code"
        autoComplete="off"
        placeholder={placeholder ?? '#rrggbb'}
        value={text}
        onChange={({ target }) => onChange(target.value || null)}
      />
      <input
        type="color"
        aria-label="Pick a colour"
        disabled={disabled}
        value={rgb}
        onChange={({ target }) => set(target.value, alpha)}
      />
      {textsOf(field.quickPalette)
        .filter(color => HEX.test(color))
        .map((color, index) => (
          <button
            key={index}
            type="button"
            className="swatch"
            style={{ background: color }}
            aria-label={color}
            aria-pressed={color.toLowerCase() === text.toLowerCase()}
            disabled={disabled}
            onClick={() => onChange(color)}
          />
        ))}
      {field.enableOpacity === true && (
        <label className="checkbox-label">
          Opacity
          <input
            type="range"
            max={OPAQUE}
            disabled={disabled}
            value={alpha}
            onChange={({ target }) => set(rgb, Number(target.value))}
          />
        </label>
      )}
    </div>
  );
}
