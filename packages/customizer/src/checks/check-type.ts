import {
  type ColumnType,
  InvalidValueError,
  isRecord,
  kindOf,
  normalizeValue,
  PRIMITIVE_TYPES,
  type ValueType,
} from '@coppice/core';
import type { TypeDefinition } from '../api/definitions';
import { assertOneOf, setupError } from './setup-errors';

/** Validates a declared type. `Timeonly`, Forest Admin's older name, becomes `Time`. */
export function checkType({ columnType, enumValues }: TypeDefinition, isLenient = false): ValueType {
  function check(type: unknown): ColumnType {
    if (type === 'Timeonly') return 'Time';
    if (isLenient && (type === 'File' || (type === 'Enum' && !enumValues?.length))) return 'String';
    if (typeof type === 'string') {
      assertOneOf('columnType', type, PRIMITIVE_TYPES);
      if (type === 'Enum' && !(Array.isArray(enumValues) && enumValues.length > 0)) {
        throw setupError('An Enum needs enumValues, a list of at least one value.');
      }
      return type as ColumnType;
    }
    if (Array.isArray(type) && type.length === 1) return [check(type[0])];
    if (isRecord(type))
      return Object.fromEntries(Object.entries(type).map(([key, part]) => [key, check(part)]));
    throw setupError(
      `columnType must be a type's name, a list of one type or an object of types, not ${kindOf(type)}.`,
    );
  }
  return { columnType: check(columnType), ...(enumValues && { enumValues: [...enumValues] }) };
}

/** The canonical form of a text or a number that a customization gives as one of a field's values. */
export function checkConstant(type: ValueType, value: unknown): string | number {
  try {
    if (typeof value !== 'string' && typeof value !== 'number')
      throw new InvalidValueError('must be text or a number');
    return normalizeValue(type, value) as string | number;
  } catch (error) {
    if (!(error instanceof InvalidValueError)) throw error;
    throw setupError(`The value ${JSON.stringify(value)} ${error.message}.`);
  }
}
