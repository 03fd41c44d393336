import { type ColumnField, isScalarType, operatorsFor } from '@coppice/core';
import type { SqlType } from '../contract/sql-type';

/** The schema of a value of this type that nothing writes, unless `traits` says otherwise. */
export function toField(
  { columnType, enumValues, bounds }: SqlType,
  traits: Partial<ColumnField>,
): ColumnField {
  return {
    type: 'Column',
    columnType,
    ...(enumValues && { enumValues }),
    ...(bounds && { bounds }),
    allowNull: true,
    isPrimaryKey: false,
    isReadOnly: true,
    isSortable: isScalarType(columnType),
    filterOperators: operatorsFor(columnType),
    hasDefault: false,
    ...traits,
  };
}
