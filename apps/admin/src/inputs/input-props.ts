import type { ValueType } from '../api/types';

/** What an input gives in place of a value while its text cannot be read. No form sends one. */
export class Problem {
  constructor(
    readonly message: string,
    readonly text = '',
  ) {}
}

/** The attributes that tie a control to its label and its messages. */
export interface Control {
  id?: string;
  disabled?: boolean;
  'aria-label'?: string;
  'aria-labelledby'?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

export interface InputProps {
  type: ValueType;
  /** Undefined where none has been given, which leaves a new record its default. */
  value: unknown;
  onChange(value: unknown): void;
  control: Control;
  allowNull?: boolean;
  /** Shown while the value is undefined. */
  placeholder?: string;
  isLong?: boolean;
}

export function problemOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(problemOf).find(Boolean);
  return value instanceof Problem ? value.message : undefined;
}

export function placeholderOf({ value, placeholder, allowNull }: InputProps): string | undefined {
  if (value === undefined) return placeholder;
  if (!allowNull) return undefined;
  return value === '' ? 'empty text' : 'null';
}
