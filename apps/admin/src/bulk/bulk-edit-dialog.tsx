import { type ReactNode, useState } from 'react';
import { pathOf } from '../api/urls';
import { writable } from '../form/writable';
import { useDraft } from '../form/use-draft';
import { AttributeInput } from '../inputs/attribute-input';
import { Field } from '../inputs/field';
import { Modal, ModalFoot } from '../parts/modal';
import { ErrorNote } from '../parts/states';
import { toast } from '../parts/toasts';
import type { Collection, ColumnAttribute } from '../schema/catalog';
import { counted } from '../schema/labels';
import type { Target } from './use-selection';

interface Props {
  collection: Collection;
  target: Target;
  onClose(): void;
  onDone(): void;
}

export function BulkEditDialog({ collection, target, onClose, onDone }: Props): ReactNode {
  const [chosen, setChosen] = useState<ColumnAttribute[]>([]);
  const draft = useDraft(chosen);
  const others = writable(collection).filter(each => !each.column.isPrimaryKey && !chosen.includes(each));

  function drop(attribute: ColumnAttribute): void {
    setChosen(chosen.filter(each => each !== attribute));
    draft.set(attribute.name, undefined);
  }

  const submit = draft.submit(patch => ({
    title: `Edit ${target.label}`,
    verb: `Save ${target.label}`,
    request: { method: 'PATCH', path: pathOf(collection.name), parameters: target.parameters, body: patch },
    subject: { collection: collection.name, fields: Object.keys(patch) },
    count: target.count,
    onDone({ meta }) {
      toast(`Updated ${counted(meta.affected ?? 0)}.`);
      onDone();
    },
  }));

  return (
    <Modal title={`Edit ${target.label}`} eyebrow={collection.label} onClose={onClose}>
      <form onSubmit={submit}>
        <div className="modal-body stack">
          <ErrorNote error={draft.error} />
          {chosen.map(attribute => (
            <Field
              key={attribute.name}
              label={attribute.label}
              error={draft.errors[attribute.name]}
              hint={
                <button type="button" className="link" onClick={() => drop(attribute)}>
                  Leave as it is
                </button>
              }
            >
              {control => (
                <AttributeInput
                  attribute={attribute}
                  control={control}
                  placeholder="Unchanged"
                  value={draft.valueOf(attribute.name)}
                  onChange={value => draft.set(attribute.name, value)}
                />
              )}
            </Field>
          ))}
          <select
            aria-label="Field to change"
            value=""
            onChange={({ target }) => setChosen([...chosen, others[Number(target.value)]])}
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
        <ModalFoot>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button
            className="button primary"
            disabled={draft.changed.length === 0}
            aria-busy={draft.review.isBusy}
          >
            Review changes
          </button>
        </ModalFoot>
      </form>
      {draft.review.dialog}
    </Modal>
  );
}
