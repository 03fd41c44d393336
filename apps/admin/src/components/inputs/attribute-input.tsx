import type { Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { looksLong } from '../../catalog/name-fields';
import { choicesOf } from '../../lib/format';
import type { InputProps } from './input-props';
import { RecordPicker } from './record-picker';
import { SecretInput } from './secret-input';
import { TypeInput } from './type-input';
import { ValueInput } from './value-input';

interface Props extends Omit<InputProps, 'type'> {
  attribute: ColumnAttribute;
  /** The record as it was read. If it came with its related record, the picker need not fetch that one's name. */
  stored?: Row;
}

export function AttributeInput({ attribute, stored, ...input }: Props): ReactNode {
  const { name, column, relation, types, isWriteOnly } = attribute;
  const props = {
    allowNull: column.allowNull,
    allowEmpty: column.columnType === 'String',
    isLong: looksLong(name) || (column.bounds?.maxLength ?? 0) > 255,
    ...input,
  };
  if (relation) {
    const { target, foreignFields } = relation;
    const hasZero = column.defaultValue === 0 && !props.allowNull;
    const known = stored?.[name] === input.value ? (stored?.[relation.name] as Row | null) : undefined;
    return (
      <RecordPicker
        {...props}
        target={target}
        fields={foreignFields}
        isZeroNone={hasZero}
        known={known ?? undefined}
      />
    );
  }
  if (isWriteOnly || column.looksSecret)
    return <SecretInput {...props} type={column} attribute={attribute} />;
  if (types && !choicesOf(column)) return <TypeInput {...props} type={column} types={types} />;
  return <ValueInput {...props} type={column} />;
}
