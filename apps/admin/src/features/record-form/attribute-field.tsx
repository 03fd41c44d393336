import type { Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { inputHint } from '../../catalog/input-hint';
import { AttributeInput } from '../../components/inputs/attribute-input';
import { Field } from '../../components/inputs/field';
import { AttributeLabel } from '../../components/values/attribute-value';
import { formatValue } from '../../lib/format';
import { blankOf } from './blank-values';

interface Props {
  collection: Collection;
  attribute: ColumnAttribute;
  isNew: boolean;
  isChanged: boolean;
  stored?: Row;
  /** The currency that the form now holds for this amount, under its field's name. */
  currency?: Row;
  value: unknown;
  error?: string;
  onChange(value: unknown): void;
}

export function isRequired(collection: Collection, attribute: ColumnAttribute, isNew: boolean): boolean {
  const { column, isWriteOnly } = attribute;
  const isOptional =
    blankOf(collection, attribute) !== undefined ||
    (isNew ? column.hasDefault : isWriteOnly || column.generatedOn);
  return !column.allowNull && !column.isComputed && !isOptional;
}

/** Whether Coppice or the database generates its value, so that a form need not ask for it. */
export function isAutomatic({ column, relation }: ColumnAttribute, isNew: boolean): boolean {
  return (
    !!column.generatedOn || (isNew && !relation && !!column.hasDefault && column.defaultValue === undefined)
  );
}

function placeholderOf({ column, relation }: ColumnAttribute, blank: unknown): string | undefined {
  const { defaultValue = column.hasDefault ? undefined : blank } = column;
  if (column.generatedOn) return 'Set automatically';
  // A zero date reads as null, and some schemas store 0 for no record.
  if (defaultValue === null || (relation && defaultValue === 0)) return 'Default: none';
  if (defaultValue !== undefined) return `Default: ${formatValue(column, defaultValue) || 'empty text'}`;
  return column.hasDefault ? 'Set automatically' : undefined;
}

/** The labelled input for one field of a record. */
export function AttributeField({
  collection,
  attribute,
  isNew,
  isChanged,
  error,
  currency,
  onChange,
  ...input
}: Props): ReactNode {
  const { column, isWriteOnly } = attribute;
  return (
    <Field
      key={JSON.stringify(column.columnType)}
      label={<AttributeLabel attribute={attribute} />}
      isRequired={isRequired(collection, attribute, isNew)}
      isChanged={!isNew && isChanged}
      hint={inputHint(attribute, input.value, currency ?? input.stored)}
      error={error}
    >
      {control => (
        <AttributeInput
          {...input}
          attribute={attribute}
          control={control}
          placeholder={
            isNew
              ? placeholderOf(attribute, blankOf(collection, attribute))
              : isWriteOnly
                ? 'Unchanged'
                : undefined
          }
          // In a new record, a required field that is emptied goes back to its default.
          onChange={value => onChange(isNew && value === null && !column.allowNull ? undefined : value)}
        />
      )}
    </Field>
  );
}
