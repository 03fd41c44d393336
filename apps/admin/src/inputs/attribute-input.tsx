import type { ReactNode } from 'react';
import type { ColumnAttribute } from '../schema/catalog';
import { looksLong } from '../schema/name-fields';
import type { InputProps } from './input-props';
import { RecordPicker } from './record-picker';
import { ValueInput } from './value-input';

export function AttributeInput({
  attribute,
  ...input
}: Omit<InputProps, 'type'> & { attribute: ColumnAttribute }): ReactNode {
  const { name, column, link } = attribute;
  const props = {
    allowNull: column.allowNull,
    isLong: looksLong(name) || (column.bounds?.maxLength ?? 0) > 255,
    ...input,
  };
  if (link) return <RecordPicker {...props} target={link.target} fields={link.foreignFields} />;
  return <ValueInput {...props} type={column} />;
}
