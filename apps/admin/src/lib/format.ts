import type { Choice, ColumnJson, ValueType } from '@coppice/agent/contract';
import { formatInstant } from './dates';

export type LabelledType = ValueType & Pick<ColumnJson, 'choices'>;

/** Stands for a secret, whatever its length. */
export const MASK = '••••••••';

/** The values that a type is limited to, with their labels. */
export function choicesOf({ choices, enumValues }: LabelledType): readonly Choice[] | undefined {
  return choices ?? enumValues?.map(value => ({ label: value, value }));
}

/** Compares as text, since a number that comes from a URL or an input is a string. */
export function findChoice(choices: readonly Choice[] | undefined, value: unknown): Choice | undefined {
  return value == null ? undefined : choices?.find(choice => String(choice.value) === String(value));
}

export function decimalsOf(value: unknown): number {
  return /^-?\d+\.(\d+)$/.exec(String(value))?.[1].length ?? 0;
}

/**
 * The number of decimals that aligns these numbers. One becomes two, since it is usually money, such as 2.5.
 */
export function sharedDecimals(values: readonly unknown[]): number {
  const max = values.reduce<number>((result, value) => Math.max(result, decimalsOf(value)), 0);
  return max === 1 ? 2 : max;
}

/** Pads the decimals with zeros. It works on the text and never rounds. */
export function formatNumber(value: unknown, decimals = 0): string {
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(String(value)) ?? [];
  if (!whole || decimals > 6 || fraction.length >= decimals) return String(value);
  return `${whole}.${fraction.padEnd(decimals, '0')}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function sizeOfBase64(text: string): number {
  return Math.floor((text.replace(/=+$/, '').length * 3) / 4);
}

/** Formats a value that is not null. A database may hold a value that does not match its column's type. */
export function formatValue(type: LabelledType | undefined, value: unknown): string {
  const choice = findChoice(type?.choices, value);
  if (choice) return choice.label;
  if (type?.columnType === 'Json' || typeof value === 'object') return JSON.stringify(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (type?.columnType === 'Number') return formatNumber(value, type.bounds?.scale);
  if (type?.columnType === 'Date') return formatInstant(value);
  if (type?.columnType === 'Binary' && String(value).length > 44)
    return formatSize(sizeOfBase64(String(value)));
  return String(value);
}

/** How much of a value a list shows, and so asks the server for. */
export const MAX_CELL_LENGTH = 200;
