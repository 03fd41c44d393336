import type { Row } from '@coppice/agent/contract';
import { type FormEvent, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { errorBodyOf } from '../../api/api-error';
import { encodePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { ErrorAlert } from '../../components/alerts';
import { focusFirstError } from '../../components/inputs/field';
import { inputErrorOf } from '../../components/inputs/input-props';
import { Loading } from '../../components/loading';
import { Modal, ModalFooter } from '../../components/modal';
import { QueryError } from '../../components/query-fallback';
import { useCatalog } from '../../hooks/use-catalog';
import { ApprovalRequest, SEND_FOR_APPROVAL } from '../changes/approval-request';
import { needsApproval } from '../changes/needs-approval';
import type { PendingWrite } from '../changes/pending-write';
import { useWriteReview } from '../changes/use-write-review';
import { useCloseGuard } from '../record-form/unsaved-changes-guard';
import { flattenFields, pagesOf } from './form';
import { FormElements } from './form-elements';
import { carryOutResult, describeResult, sendAction } from './run-action';
import { useActionForm } from './use-action-form';
import { listProblem } from './widgets/list-widget';

export interface ActionProps {
  collection: Collection;
  /** The part of the request body that selects the records. `targetLabel` describes them to the user. */
  targetBody: Row;
  targetLabel: string;
  onDone?(): void;
}

export default function ActionDialog({
  collection,
  name,
  targetBody,
  targetLabel,
  onDone,
  onClose,
}: ActionProps & { name: string; onClose(): void }): ReactNode {
  const { description, submitButtonLabel } = collection.actions[name];
  const path = `-/${encodePath('actions', collection.name, name)}`;
  const form = useActionForm(path, targetBody);
  const formElement = useRef<HTMLFormElement>(null);
  const [errors, setErrors] = useState(new Map<string, string | undefined>());
  const [error, setError] = useState<Error>();
  const [requestedPage, setPage] = useState(0);
  const [hasRun, setHasRun] = useState(false);
  const [reason, setReason] = useState('');
  const isHeld = needsApproval(useCatalog(), { collection: collection.name, action: name });
  const { requestClose, guard } = useCloseGuard(form.isEdited && !hasRun, onClose);
  const pages = pagesOf(form.elements ?? []);
  const index = Math.min(requestedPage, pages.length - 1);
  const { elements = [], nextButtonLabel = 'Next', previousButtonLabel = 'Previous' } = pages[index];
  const isLast = index === pages.length - 1;

  function showErrors(byField: typeof errors, cause?: Error): void {
    setError(cause);
    setErrors(byField);
    const firstInvalidPage = pages.findIndex(page => flattenFields([page]).some(({ id }) => byField.get(id)));
    if (firstInvalidPage >= 0) setPage(firstInvalidPage);
    focusFirstError(formElement.current);
  }

  const review = useWriteReview(cause =>
    showErrors(new Map(Object.entries(errorBodyOf(cause).errors ?? {})), cause),
  );
  const write: PendingWrite = {
    title: `${name}: ${targetLabel}`,
    confirmLabel: isHeld ? SEND_FOR_APPROVAL : (submitButtonLabel ?? name),
    request: { method: 'POST', path, body: { ...targetBody, values: form.values } },
    send: sendAction,
    describePreview: describeResult,
    async onDone(reply) {
      // At once, so that the guard does not stop a redirect.
      flushSync(() => setHasRun(true));
      const outcome = await carryOutResult(reply);
      onClose();
      onDone?.();
      return outcome;
    },
    onHeld() {
      onClose();
      onDone?.();
    },
  };

  function submit(event: FormEvent): void {
    event.preventDefault();
    const inputErrors = new Map(
      flattenFields(elements).map(field => {
        const value = form.values[field.id];
        return [field.id, inputErrorOf(value) ?? listProblem(field, value)];
      }),
    );
    showErrors(inputErrors);
    if ([...inputErrors.values()].some(Boolean)) return;
    if (!isLast) setPage(index + 1);
    else if (collection.isSafeToPreview) review.start(write);
    else review.save(write, reason);
  }

  return (
    <Modal title={name} eyebrow={targetLabel} onClose={() => !review.isBusy && requestClose()}>
      <form ref={formElement} onSubmit={submit}>
        <div className="modal-body stack">
          {description && <p className="muted">{description}</p>}
          {form.query.error ? <QueryError query={form.query} /> : !form.elements && <Loading />}
          {form.elements?.length === 0 && <p>This runs on {targetLabel}.</p>}
          <FormElements elements={elements} form={form} errors={errors} />
          {isHeld && isLast && !collection.isSafeToPreview && (
            <ApprovalRequest reason={reason} onChange={setReason} />
          )}
          <ErrorAlert error={error} />
        </div>
        <ModalFooter hint={pages.length > 1 && `Step ${index + 1} of ${pages.length}`}>
          <button
            type="button"
            className="button"
            disabled={review.isBusy}
            onClick={() => (index > 0 ? setPage(index - 1) : onClose())}
          >
            {index > 0 ? previousButtonLabel : 'Cancel'}
          </button>
          <button
            className="button primary"
            disabled={!form.elements || !form.isSettled || review.isBusy}
            aria-busy={review.isBusy}
          >
            {!isLast ? nextButtonLabel : collection.isSafeToPreview ? 'Review changes' : write.confirmLabel}
          </button>
        </ModalFooter>
      </form>
      {review.dialog}
      {guard}
    </Modal>
  );
}
