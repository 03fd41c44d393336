import type { Row } from '@coppice/agent/contract';
import { Fragment, type ReactNode, useRef } from 'react';
import { Link } from 'react-router';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { intoSections } from '../../catalog/sections';
import { ErrorAlert } from '../../components/alerts';
import { useCatalog } from '../../hooks/use-catalog';
import { useShortcut } from '../../hooks/use-shortcut';
import { formatCount } from '../../lib/labels';
import { needsApproval } from '../changes/needs-approval';
import type { PendingWrite } from '../changes/pending-write';
import { AttributeField, isAutomatic } from './attribute-field';
import { RelatedLists } from './related-lists';
import { UnsavedChangesGuard } from './unsaved-changes-guard';
import type { Lines } from './use-lines';
import type { RecordFormState } from './use-record-form';

interface Props {
  collection: Collection;
  attributes: readonly ColumnAttribute[];
  form: RecordFormState;
  lines: Lines;
  isNew?: boolean;
  cancelUrl: string;
  notice?: ReactNode;
  buildWrite(patch: Row): PendingWrite;
}

export function RecordForm({
  collection,
  attributes,
  form,
  lines,
  isNew = false,
  cancelUrl,
  notice,
  buildWrite,
}: Props): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const isHeld = needsApproval(useCatalog(), {
    collection: collection.name,
    action: isNew ? 'create' : 'update',
  });
  const changes = [
    form.changed.length > 0 && formatCount(form.changed.length, 'field'),
    lines.changeCount > 0 && formatCount(lines.changeCount, 'related record'),
  ].filter(Boolean);
  const isDirty = changes.length > 0;
  const automatic = attributes.filter(attribute => isAutomatic(attribute, isNew));
  const sections = intoSections(
    collection,
    attributes.filter(attribute => !automatic.includes(attribute)),
  );
  useShortcut('mod+Enter', () => button.current?.click());

  function renderField(attribute: ColumnAttribute): ReactNode {
    const { name, format } = attribute;
    const currencyField = format?.type === 'money' ? format.currencyField : undefined;
    return (
      <AttributeField
        key={name}
        collection={collection}
        attribute={form.resolve(attribute)}
        isNew={isNew}
        isChanged={form.changed.includes(name)}
        value={form.valueOf(name)}
        error={form.errors[name]}
        currency={currencyField === undefined ? undefined : { [currencyField]: form.valueOf(currencyField) }}
        onChange={value => form.set(name, value)}
      />
    );
  }

  return (
    <>
      <form className="record-form" onSubmit={form.submit(buildWrite)}>
        <div className="form-fields">
          {notice}
          {sections.map(({ title, attributes: fields }, index) =>
            title === undefined ? (
              <Fragment key={index}>{fields.map(renderField)}</Fragment>
            ) : (
              <fieldset key={index} className="form-section">
                <legend>
                  <h2>{title}</h2>
                </legend>
                {fields.map(renderField)}
              </fieldset>
            ),
          )}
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
          <RelatedLists collection={collection} lines={lines} />
        </div>
        <div className="form-footer">
          <ErrorAlert error={form.error} />
          <div className="row">
            <button
              ref={button}
              className="button primary"
              disabled={!isNew && !isDirty}
              aria-busy={form.review.isBusy}
            >
              Review changes
            </button>
            <Link to={cancelUrl} className="button">
              Cancel
            </Link>
            {isHeld && <span className="badge blue">Needs approval</span>}
            {!isNew && (
              <span className="muted">{isDirty ? `${changes.join(' and ')} changed` : 'No changes yet'}</span>
            )}
          </div>
        </div>
      </form>
      {form.review.dialog}
      <UnsavedChangesGuard isDirty={isDirty} />
    </>
  );
}
