import type { SqlType } from '../../contract/sql-type';
import { followSpelling } from './follow-spelling';
import { declaredType } from './type-of';
import * as types from './types';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const isUntyped = (declared: string): boolean => /^(any)?$/i.test(declared);
const isUuid = (declared: string): boolean => /^(uuid|guid|uniqueidentifier)$/i.test(declared);

/** Whether a declaration leaves it to the values to settle the type. */
export function isUnsettled(declared: string, isInView: boolean): boolean {
  // A view says BLOB of any column whose parts differ in type, as those of a UNION may.
  return isUntyped(declared) || isUuid(declared) || (isInView && declared === 'BLOB');
}

function typeOfValues(declared: string, values: readonly unknown[], isInView: boolean): SqlType {
  if (values.length > 0 && values.every(Buffer.isBuffer)) return types.BLOB;
  if (isUuid(declared)) return values.every(value => UUID.test(String(value))) ? types.UUID : types.MIXED;
  if (values.length === 0 && !isUntyped(declared)) return types.MIXED_BLOB;
  if (values.length === 0) return isInView ? types.UNDECIDED : types.UNSAMPLED;
  return values.every(value => typeof value === 'bigint' || typeof value === 'number')
    ? types.NUMERIC
    : types.MIXED;
}

/** A column's type, by its declaration and by its first values that are not null. */
export function sampledType(declared: string, values: readonly unknown[], isInView: boolean): SqlType {
  if (isUnsettled(declared, isInView)) return typeOfValues(declared, values, isInView);
  const type = declaredType(declared);
  // Bytes never equal text, and sort after all of it.
  if (type === types.TEXT && values.some(Buffer.isBuffer)) return types.MIXED;
  if (type === types.BLOB && !values.every(Buffer.isBuffer)) return types.MIXED_BLOB;
  return followSpelling(type, values);
}
