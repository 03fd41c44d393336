import type { ViewInput } from '@coppice/agent/contract';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ErrorAlert } from '../../components/alerts';
import { Field } from '../../components/inputs/field';
import { SelectInput } from '../../components/inputs/select-input';
import { Modal, ModalFooter } from '../../components/modal';
import { useCatalog } from '../../hooks/use-catalog';
import type { SavedView } from './use-saved-views';

const MAX_NAME_LENGTH = 100;

export const audienceOf = (role: string): string => (role === '*' ? 'Everyone' : `The role ${role}`);

interface DialogProps {
  title: string;
  submitLabel: string;
  isDanger?: boolean;
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children: ReactNode;
}

/** A form that closes once its write is done, and shows the error otherwise. */
export function WriteDialog({
  title,
  submitLabel,
  isDanger,
  onSubmit,
  onClose,
  children,
}: DialogProps): ReactNode {
  const { mutate, error, isPending } = useMutation({ mutationFn: onSubmit, onSuccess: onClose });
  return (
    <Modal title={title} onClose={onClose}>
      <form
        onSubmit={event => {
          event.preventDefault();
          if (!isPending) mutate();
        }}
      >
        <div className="modal-body stack">
          {children}
          <ErrorAlert error={error} />
        </div>
        <ModalFooter>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className={isDanger ? 'button danger' : 'button primary'} aria-busy={isPending}>
            {submitLabel}
          </button>
        </ModalFooter>
      </form>
    </Modal>
  );
}

interface Props {
  /** Undefined for a new view. */
  view?: SavedView;
  onSave(changes: Omit<ViewInput, 'state'>): Promise<unknown>;
  onClose(): void;
}

/** Asks for a view's name, and for who sees it. */
export function ViewDialog({ view, onSave, onClose }: Props): ReactNode {
  const rights = useCatalog().savedViews;
  const [name, setName] = useState(view?.name ?? '');
  const [sharedWith, setSharedWith] = useState(view?.sharedWith ?? null);
  const roles = [...new Set([...(rights?.shareWith ?? []), ...(view?.sharedWith ? [view.sharedWith] : [])])];
  const unshared = !rights?.canOwn ? 'Only this browser' : view && !view.isOwn ? 'Only its owner' : 'Only me';

  return (
    <WriteDialog
      title={view ? 'Edit the view' : 'Save the view'}
      submitLabel="Save"
      onSubmit={() => onSave({ name: name.trim(), sharedWith })}
      onClose={onClose}
    >
      <Field
        label="Name"
        isRequired
        hint={roles.length === 0 && !rights?.canOwn && 'It is kept in this browser.'}
      >
        {control => (
          <input
            {...control}
            required
            pattern=".*\S.*"
            maxLength={MAX_NAME_LENGTH}
            autoComplete="off"
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        )}
      </Field>
      {roles.length > 0 && (
        <Field
          label="Who sees it"
          hint={sharedWith && 'It is hidden from anyone who may not see what it filters by.'}
        >
          {control => (
            <SelectInput
              control={control}
              value={sharedWith}
              options={[
                { label: unshared, value: null },
                ...roles.map(value => ({ label: audienceOf(value), value })),
              ]}
              onChange={value => setSharedWith(value as string | null)}
            />
          )}
        </Field>
      )}
    </WriteDialog>
  );
}
