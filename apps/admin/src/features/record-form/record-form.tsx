import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useRef } from 'react';
import { Link } from 'react-router';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { ErrorAlert } from '../../components/alerts';
import { AttributeInput } from '../../components/inputs/attribute-input';
import { Field } from '../../components/inputs/field';
import { AttributeLabel } from '../../components/values/attribute-value';
import { useShortcut } from '../../hooks/use-shortcut';
import { formatValue } from '../../lib/format';
import { formatCount } from '../../lib/labels';
import type { PendingWrite } from '../changes/pending-write';
import { blankOf } from './blank-values';
import { UnsavedChangesGuard } from './unsaved-changes-guard';
import type { RecordFormState } from './use-record-form';

interface Props {
  collection: Collection;
  attributes: readonly ColumnAttribute[];
  form: RecordFormState;
  isNew?: boolean;
  cancelUrl: string;
  notice?: ReactNode;
  buildWrite(patch: Row): PendingWrite;
}

function placeholderOf({ column, relation }: ColumnAttribute, blank: unknown): string | undefined {
  const { defaultValue = column.hasDefault ? undefined : blank } = column;
  if (column.generatedOn) return 'Set automatically';
  // A zero date reads as null, and some schemas store 0 for no record.
  if (defaultValue === null || (relation && defaultValue === 0)) return 'Default: none';
  if (defaultValue !== undefined) return `Default: ${formatValue(column, defaultValue) || 'empty text'}`;
  return column.hasDefault ? 'Set automatically' : undefined;
}

export function RecordForm({
  collection,
  attributes,
  form,
  isNew,
  cancelUrl,
  notice,
  buildWrite,
}: Props): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const count = form.changed.length;
  const automatic = attributes.filter(
    ({ column, relation }) =>
      column.generatedOn || (isNew && !relation && column.hasDefault && column.defaultValue === undefined),
  );
  useShortcut('mod+Enter', () => button.current?.click());

  function renderField(attribute: ColumnAttribute): ReactNode {
    const { name, column, isWriteOnly } = attribute;
    const blank = blankOf(collection, attribute);
    const isOptional = blank !== undefined || (isNew ? column.hasDefault : isWriteOnly || column.generatedOn);
    return (
      <Field
        key={`${name} ${JSON.stringify(column.columnType)}`}
        label={<AttributeLabel attribute={attribute} />}
        isRequired={!column.allowNull && !column.isComputed && !isOptional}
        isChanged={!isNew && form.changed.includes(name)}
        error={form.errors[name]}
      >
        {control => (
          <AttributeInput
            attribute={form.resolve(attribute)}
            control={control}
            placeholder={isNew ? placeholderOf(attribute, blank) : isWriteOnly ? 'Unchanged' : undefined}
            value={form.valueOf(name)}
            // In a new record, a required field that is emptied goes back to its default.
            onChange={value =>
              form.set(name, isNew && value === null && !column.allowNull ? undefined : value)
            }
          />
        )}
      </Field>
    );
  }

  return (
    <>
      <form className="record-form" onSubmit={form.submit(buildWrite)}>
        <div className="form-fields">
          {notice}
          {attributes.filter(attribute => !automatic.includes(attribute)).map(renderField)}
          {automatic.length > 0 && (
            <details
              className="automatic-fields"
              ref={details =>
                void (details && automatic.some(({ name }) => form.errors[name]) && (details.open = true))
              }
            >
              <summary>Set automatically: {automatic.map(({ label }) => label).join(', ')}</summary>
              {automatic.map(renderField)}
            </details>
          )}
        </div>
        <div className="form-footer">
          <ErrorAlert error={form.error} />
          <div className="row">
            <button
              ref={button}
              className="button primary"
              disabled={!isNew && count === 0}
              aria-busy={form.review.isBusy}
            >
              Review changes
            </button>
            <Link to={cancelUrl} className="button">
              Cancel
            </Link>
            {!isNew && (
              <span className="muted">
                {count > 0 ? `${formatCount(count, 'field')} changed` : 'No changes yet'}
              </span>
            )}
          </div>
        </div>
      </form>
      {form.review.dialog}
      <UnsavedChangesGuard isDirty={count > 0} />
    </>
  );
}
