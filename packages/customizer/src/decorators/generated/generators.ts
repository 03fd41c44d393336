import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { type ColumnField, startOfPeriod } from '@coppice/core';
import type { GeneratorName } from '../../api/definitions';

const BASE_36 = '0123456789abcdefghijklmnopqrstuvwxyz';
const CROCKFORD_32 = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const RANDOM_LENGTH = 40;
const UUID_LENGTH = 36;

const randomText = (alphabet: string, length: number): string =>
  Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('');

/** The time in milliseconds as digits of `alphabet`, so that later values sort after earlier ones. */
const timeText = (alphabet: string, length: number): string =>
  [...Date.now().toString(alphabet.length).padStart(length, '0')]
    .map(digit => alphabet[BASE_36.indexOf(digit)])
    .join('');

/** RFC 9562: 48 bits of time and the version, in front of the rest of a random UUID. */
function uuidv7(): string {
  const time = timeText(BASE_36.slice(0, 16), 12);
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}

/** A column that is too short for the hyphens gets the digits alone, and a binary one the bytes. */
function fitUuid(uuid: string, { columnType, bounds }: ColumnField): string | Buffer {
  const digits = uuid.replaceAll('-', '');
  if (columnType === 'Binary') return Buffer.from(digits, 'hex');
  return (bounds?.maxLength ?? UUID_LENGTH) < UUID_LENGTH ? digits : uuid;
}

export const GENERATORS: Readonly<Record<GeneratorName, (column: ColumnField) => unknown>> = {
  uuidv4: column => fitUuid(randomUUID(), column),
  uuidv7: column => fitUuid(uuidv7(), column),
  ulid: () => timeText(CROCKFORD_32, 10) + randomText(CROCKFORD_32, 16),
  cuid: () => `c${timeText(BASE_36, 8)}${randomText(BASE_36, 16)}`,
  random: ({ bounds }) =>
    randomBytes(RANDOM_LENGTH / 2)
      .toString('hex')
      .slice(0, bounds?.maxLength),
};

/** A moment as a column holds it: a number holds Unix seconds, and a date the day in the caller's time zone. */
export function timestampFor({ columnType }: ColumnField, now: Date, timezone: string): string | number {
  if (columnType === 'Number') return Math.floor(now.getTime() / 1000);
  return columnType === 'Dateonly' ? startOfPeriod(now.toISOString(), 'Day', timezone) : now.toISOString();
}
