import { useMutation } from '@tanstack/react-query';
import { type FormEvent, type ReactNode, useRef, useState } from 'react';
import { bodyOf } from '../api/api-error';
import { refreshData } from '../api/query-client';
import type { Row } from '../api/types';
import { pathOf } from '../api/urls';
import { focusFirstError } from '../inputs/field';
import { problemOf } from '../inputs/input-props';
import { Modal, ModalFoot } from '../parts/modal';
import { SafeHtml } from '../parts/safe-html';
import { ErrorNote, Failure, Loading } from '../parts/states';
import { toast } from '../parts/toasts';
import type { Collection } from '../schema/catalog';
import { fieldsIn, pagesOf } from './form';
import { FormElements } from './form-elements';
import { runAction } from './run-action';
import { useActionForm } from './use-action-form';

export interface ActionProps {
  collection: Collection;
  /** The part of the request that names the records, and the same in words. */
  target: Row;
  about: string;
  onDone?(): void;
}

export function ActionDialog({
  collection,
  name,
  target,
  about,
  onDone,
  onClose,
}: ActionProps & { name: string; onClose(): void }): ReactNode {
  const { description, submitButtonLabel } = collection.actions[name];
  const path = `-/${pathOf('actions', collection.name, name)}`;
  const form = useActionForm(path, target);
  const element = useRef<HTMLFormElement>(null);
  const [errors, setErrors] = useState(new Map<string, string | undefined>());
  const [wanted, setPage] = useState(0);
  const pages = pagesOf(form.elements ?? []);
  const index = Math.min(wanted, pages.length - 1);
  const { elements = [], nextButtonLabel = 'Next', previousButtonLabel = 'Previous' } = pages[index];
  const isLast = index === pages.length - 1;

  function finish(): void {
    onClose();
    onDone?.();
    refreshData();
  }

  function refuse(byField: typeof errors): void {
    setErrors(byField);
    const faulty = pages.findIndex(page => fieldsIn([page]).some(({ id }) => byField.get(id)));
    if (faulty >= 0) setPage(faulty);
    focusFirstError(element.current);
  }

  const run = useMutation({
    mutationFn: () => runAction(path, { ...target, values: form.values }),
    onError: error => refuse(new Map(Object.entries(bodyOf(error).errors ?? {}))),
    onSuccess({ message, html, isWarning }) {
      if (html || isWarning) return;
      toast(message);
      finish();
    },
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    const problems = new Map(fieldsIn(elements).map(({ id }) => [id, problemOf(form.values[id])]));
    refuse(problems);
    if ([...problems.values()].some(Boolean)) return;
    if (isLast) run.mutate();
    else setPage(index + 1);
  }

  if (run.data) {
    return (
      <Modal title={name} eyebrow={about} onClose={finish}>
        <div className="modal-body stack">
          <p>{run.data.message}</p>
          {run.data.html && <SafeHtml html={run.data.html} />}
        </div>
        <ModalFoot>
          <button className="button primary" autoFocus onClick={finish}>
            Done
          </button>
        </ModalFoot>
      </Modal>
    );
  }
  return (
    <Modal title={name} eyebrow={about} onClose={() => !run.isPending && onClose()}>
      <form ref={element} onSubmit={submit}>
        <div className="modal-body stack">
          {description && <p className="muted">{description}</p>}
          {form.query.error ? <Failure query={form.query} /> : !form.elements && <Loading />}
          {form.elements?.length === 0 && <p>This runs on {about}.</p>}
          <FormElements elements={elements} form={form} errors={errors} />
          <ErrorNote error={run.error} />
        </div>
        <ModalFoot hint={pages.length > 1 && `Step ${index + 1} of ${pages.length}`}>
          <button
            type="button"
            className="button"
            disabled={run.isPending}
            onClick={() => (index > 0 ? setPage(index - 1) : onClose())}
          >
            {index > 0 ? previousButtonLabel : 'Cancel'}
          </button>
          <button
            className="button primary"
            disabled={!form.elements || !form.isSettled || run.isPending}
            aria-busy={run.isPending}
          >
            {isLast ? (submitButtonLabel ?? name) : nextButtonLabel}
          </button>
        </ModalFoot>
      </form>
    </Modal>
  );
}
