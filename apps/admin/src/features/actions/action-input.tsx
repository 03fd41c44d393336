import type { ColumnType, FormField } from '@coppice/agent/contract';
import { createElement, type ReactNode } from 'react';
import type { ControlProps } from '../../components/inputs/input-props';
import { RecordPicker } from '../../components/inputs/record-picker';
import { ValueInput } from '../../components/inputs/value-input';
import { useCatalog } from '../../hooks/use-catalog';
import type { ActionForm } from './use-action-form';
import { chooseWidget } from './widgets/choose-widget';

/** The column type whose input edits each type of field, unless `ActionInput` has a better one. */
const COLUMN_TYPES: Record<FormField['type'], ColumnType> = {
  Boolean: 'Boolean',
  Collection: 'Json',
  Date: 'Date',
  Dateonly: 'Dateonly',
  Enum: 'Enum',
  EnumList: ['Enum'],
  File: 'Binary',
  FileList: ['Binary'],
  Json: 'Json',
  Number: 'Number',
  NumberList: ['Number'],
  String: 'String',
  StringList: ['String'],
  Time: 'Time',
};

export function ActionInput({
  field,
  form,
  control,
}: {
  field: FormField;
  form: ActionForm;
  control: ControlProps;
}): ReactNode {
  const { type } = field;
  const target = useCatalog().collections.get(field.collectionName ?? '');

  const props = {
    control: { ...control, disabled: field.isReadOnly },
    value: form.values[field.id] ?? undefined,
    onChange: (value: unknown) => form.set(field, value ?? null),
    placeholder: typeof field.placeholder === 'string' ? field.placeholder : undefined,
  };

  if (type === 'Collection' && target)
    return <RecordPicker {...props} target={target} fields={target.primaryKey} isList />;
  if (type === 'Boolean') {
    return (
      <input
        {...props.control}
        type="checkbox"
        checked={!!props.value}
        onChange={({ target }) => props.onChange(target.checked)}
      />
    );
  }
  const widget = chooseWidget(field);
  if (widget)
    return createElement(widget, { ...props, field, onSearch: (...search) => form.search(field, ...search) });
  return <ValueInput {...props} type={{ columnType: COLUMN_TYPES[type] }} />;
}
