import { ownValue, type Row } from '@coppice/core';
import type { Table } from '../schema/model';

/** What a statement was meant to do, kept to explain its failure. An update's one record is its patch. */
export interface Write {
  readonly table: Table;
  readonly action: 'create' | 'update' | 'delete';
  readonly records: readonly Row[];
}

export function setsAny({ records }: Write, columns: readonly string[]): boolean {
  return records.some(record => columns.some(name => ownValue(record, name) !== undefined));
}
