import type { LabelledType } from '../../lib/format';

/**
 * What an input passes to `onChange` while its text cannot be parsed. A form that holds one is not submitted.
 */
export class InvalidInput {
  constructor(
    readonly message: string,
    readonly text = '',
  ) {}
}

/** The attributes that tie a control to its label and its messages. */
export interface ControlProps {
  id?: string;
  disabled?: boolean;
  autoFocus?: boolean;
  'aria-label'?: string;
  'aria-labelledby'?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

export interface InputProps {
  type: LabelledType;
  /** Undefined if none has been entered, in which case a new record gets the column's default. */
  value: unknown;
  onChange(value: unknown): void;
  control: ControlProps;
  allowNull?: boolean;
  /** Empty text is a value of its own, and not the lack of one, even where null is not allowed. */
  allowEmpty?: boolean;
  /** Shown while the value is undefined. */
  placeholder?: string;
  isLong?: boolean;
}

export function inputErrorOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(inputErrorOf).find(Boolean);
  return value instanceof InvalidInput ? value.message : undefined;
}

export function placeholderOf({
  value,
  placeholder,
  allowNull,
  allowEmpty,
}: Omit<InputProps, 'type'>): string | undefined {
  if (value === undefined) return placeholder;
  if (value === '') return allowNull || allowEmpty ? 'empty text' : undefined;
  return allowNull ? 'null' : undefined;
}
