import type { Choice, ColumnJson, Format, Row, ValueType } from '@coppice/agent/contract';
import { formatDay, formatInstant } from './dates';
import { formatNumber } from './numbers';

export type LabelledType = ValueType & Pick<ColumnJson, 'choices'> & { format?: Format };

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

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  const [size, unit] = bytes < 1e6 ? [bytes / 1e3, 'kB'] : [bytes / 1e6, 'MB'];
  return `${formatNumber(size.toFixed(1))} ${unit}`;
}

export function sizeOfBase64(text: string): number {
  return Math.floor((text.replace(/=+$/, '').length * 3) / 4);
}

/** The type of each item, if the value is a list that has a format. */
export function itemTypeOf(type: LabelledType | undefined, value: unknown): LabelledType | undefined {
  if (!type?.format || !Array.isArray(type.columnType) || !Array.isArray(value)) return undefined;
  return { ...type, columnType: type.columnType[0] };
}

/**
 * Formats a value that is not null. A database may hold a value that does not match its column's type. `record`
 * supplies the currency of an amount.
 */
export function formatValue(type: LabelledType | undefined, value: unknown, record?: Row | null): string {
  const itemType = itemTypeOf(type, value);
  // Not commas, which are in the numbers.
  if (itemType?.columnType === 'Number')
    return `[${(value as unknown[]).map(item => formatValue(itemType, item, record)).join('; ')}]`;
  const choice = findChoice(type?.choices, value);
  if (choice) return choice.label;
  if (type?.columnType === 'Json' || typeof value === 'object') return JSON.stringify(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (type?.columnType === 'Number')
    return formatNumber(value, type.bounds?.scale, { format: type.format, record });
  if (type?.columnType === 'Dateonly') return formatDay(value);
  if (type?.columnType === 'Date') return formatInstant(value);
  if (type?.columnType === 'Binary' && String(value).length > 44)
    return formatSize(sizeOfBase64(String(value)));
  return String(value);
}

/** How much of a value a list shows, and so asks the server for. */
export const MAX_CELL_LENGTH = 200;
