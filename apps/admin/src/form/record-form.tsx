import { type ReactNode, useRef } from 'react';
import { Link } from 'react-router';
import type { Column, Row } from '../api/types';
import type { Write } from '../changes/write';
import { AttributeInput } from '../inputs/attribute-input';
import { Field } from '../inputs/field';
import { ErrorNote } from '../parts/states';
import { useShortcut } from '../parts/use-shortcut';
import type { ColumnAttribute } from '../schema/catalog';
import { counted } from '../schema/labels';
import { AttributeLabel } from '../values/attribute-value';
import { formatValue } from '../values/format';
import { LeaveGuard } from './leave-guard';
import type { Draft } from './use-draft';

interface Props {
  attributes: readonly ColumnAttribute[];
  draft: Draft;
  isNew?: boolean;
  /** Where Cancel leads. */
  back: string;
  notice?: ReactNode;
  describe(patch: Row): Write;
}

function placeholderOf(column: Column): string | undefined {
  if (column.defaultValue != null) return `Default: ${formatValue(column, column.defaultValue)}`;
  return column.hasDefault ? 'Set automatically' : undefined;
}

export function RecordForm({ attributes, draft, isNew, back, notice, describe }: Props): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const count = draft.changed.length;
  useShortcut('mod+Enter', () => button.current?.click());

  return (
    <>
      <form className="record-form" onSubmit={draft.submit(describe)}>
        <div className="form-fields">
          {notice}
          {attributes.map(attribute => {
            const { name, column } = attribute;
            const isChanged = !isNew && draft.changed.includes(name);
            return (
              <Field
                key={name}
                label={<AttributeLabel attribute={attribute} />}
                isRequired={!column.allowNull && !column.isComputed && !(isNew && column.hasDefault)}
                isChanged={isChanged}
                error={draft.errors[name]}
              >
                {control => (
                  <AttributeInput
                    attribute={attribute}
                    control={control}
                    placeholder={isNew ? placeholderOf(column) : undefined}
                    value={draft.valueOf(name)}
                    // In a new record, a required field that is emptied goes back to its default.
                    onChange={value =>
                      draft.set(name, isNew && value === null && !column.allowNull ? undefined : value)
                    }
                  />
                )}
              </Field>
            );
          })}
        </div>
        <div className="form-foot">
          <ErrorNote error={draft.error} />
          <div className="row">
            <button
              ref={button}
              className="button primary"
              disabled={!isNew && count === 0}
              aria-busy={draft.review.isBusy}
            >
              Review changes
            </button>
            <Link to={back} className="button">
              Cancel
            </Link>
            {!isNew && (
              <span className="muted">
                {count > 0 ? `${counted(count, 'field')} changed` : 'No changes yet'}
              </span>
            )}
          </div>
        </div>
      </form>
      {draft.review.dialog}
      <LeaveGuard isDirty={count > 0} />
    </>
  );
}
