import { hash } from 'node:crypto';
import type { Row } from './records';

export const VERSION_LENGTH = 27;

/** The condition that a record's version over `columns` is `version`. */
export interface VersionCondition {
  readonly columns: readonly string[];
  readonly version: string;
}

/** Use base64: JSON would write a Buffer as a list of numbers, which is slow for a large file. */
const compact = (value: unknown): unknown => (Buffer.isBuffer(value) ? value.toString('base64') : value);

/** The hash behind an ETag. A source that tests versions itself must arrive at the same text. */
export function versionOf(record: Row, columns: readonly string[]): string {
  const values = JSON.stringify(columns.map(column => compact(record[column])));
  return hash('sha256', values, 'base64url').slice(0, VERSION_LENGTH);
}
