import { type ReactNode, useState } from 'react';
import { encodePath } from '../../api/urls';
import { writableAttributes } from '../../catalog/attributes';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { inputHint } from '../../catalog/input-hint';
import { ErrorAlert } from '../../components/alerts';
import { AttributeInput } from '../../components/inputs/attribute-input';
import { Field } from '../../components/inputs/field';
import { Modal, ModalFooter } from '../../components/modal';
import { formatCount } from '../../lib/labels';
import { useCloseGuard } from '../record-form/unsaved-changes-guard';
import { useRecordForm } from '../record-form/use-record-form';
import type { BulkTarget } from './use-selection';

interface Props {
  collection: Collection;
  target: BulkTarget;
  onClose(): void;
  onDone(): void;
}

export function BulkEditDialog({ collection, target, onClose, onDone }: Props): ReactNode {
  const [chosenNames, setChosenNames] = useState<string[]>([]);
  const editable = writableAttributes(collection, 'update').filter(
    ({ column, isWriteOnly }) => !column.isPrimaryKey && !isWriteOnly,
  );
  const chosen = chosenNames.flatMap(name => editable.find(each => each.name === name) ?? []);
  const others = editable.filter(each => !chosen.includes(each));
  const form = useRecordForm(chosen);
  const { requestClose, guard } = useCloseGuard(form.changed.length > 0, onClose);

  /** A polymorphic key comes with its type. */
  function addField({ name, polymorphic }: ColumnAttribute): void {
    const typeField = polymorphic?.typeField ?? name;
    const together = others.filter(each => [each.name, each.polymorphic?.typeField].includes(typeField));
    setChosenNames([...chosenNames, ...together.map(each => each.name)]);
  }

  function removeField(attribute: ColumnAttribute): void {
    setChosenNames(chosenNames.filter(name => name !== attribute.name));
    form.set(attribute.name, undefined);
  }

  const submit = form.submit(patch => ({
    title: `Edit ${target.label}`,
    confirmLabel: `Save ${target.label}`,
    request: {
      method: 'PATCH',
      path: encodePath(collection.name),
      parameters: target.parameters,
      body: patch,
    },
    subject: { collection: collection.name, action: 'update', names: target.names, values: patch },
    onDone({ meta }) {
      onDone();
      return { message: `Updated ${formatCount(meta.affected ?? 0)}.` };
    },
    onHeld: onDone,
  }));

  return (
    <Modal title={`Edit ${target.label}`} eyebrow={collection.label} onClose={requestClose}>
      <form onSubmit={submit}>
        <div className="modal-body stack">
          <ErrorAlert error={form.error} />
          {chosen.map(attribute => (
            <Field
              key={attribute.name}
              label={attribute.label}
              error={form.errors[attribute.name]}
              hint={
                <>
                  {inputHint(attribute, form.valueOf(attribute.name))}{' '}
                  <button type="button" className="link-button" onClick={() => removeField(attribute)}>
                    Leave as it is
                  </button>
                </>
              }
            >
              {control => (
                <AttributeInput
                  attribute={form.resolve(attribute)}
                  control={control}
                  placeholder="Unchanged"
                  value={form.valueOf(attribute.name)}
                  onChange={value => form.set(attribute.name, value)}
                />
              )}
            </Field>
          ))}
          <select
            aria-label="Field to change"
            value=""
            onChange={({ target }) => addField(others[Number(target.value)])}
          >
            <option value="">
              {chosen.length > 0 ? 'Change another field…' : 'Choose a field to change…'}
            </option>
            {others.map(({ name, label }, index) => (
              <option key={name} value={index}>
                {label}
              </option>
            ))}
          </select>
        </div>
        <ModalFooter>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button
            className="button primary"
            disabled={form.changed.length === 0}
            aria-busy={form.review.isBusy}
          >
            Review changes
          </button>
        </ModalFooter>
      </form>
      {form.review.dialog}
      {guard}
    </Modal>
  );
}
