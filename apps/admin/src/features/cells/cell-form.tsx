import { PopoverDismiss } from '@ariakit/react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { errorBodyOf } from '../../api/api-error';
import { invalidateData } from '../../api/query-client';
import { inputHint } from '../../catalog/input-hint';
import { ErrorAlert } from '../../components/alerts';
import { AttributeInput } from '../../components/inputs/attribute-input';
import { Field } from '../../components/inputs/field';
import { inputErrorOf } from '../../components/inputs/input-props';
import { toast } from '../../components/toasts';
import { useCatalog } from '../../hooks/use-catalog';
import { needsApproval } from '../changes/needs-approval';
import { useWriteReview } from '../changes/use-write-review';
import { patchOf } from '../record-form/edits';
import { ConflictChoice } from './conflict-choice';
import { FieldConflict, fieldWrite, type RecordField } from './field-write';

interface Props {
  field: RecordField;
  /** The whole value that the user starts from. */
  stored: unknown;
  onDirty(isDirty: boolean): void;
  onClose(step?: number): void;
}

const controlsOf = (form: HTMLFormElement | null): HTMLElement[] => [
  ...(form?.querySelectorAll<HTMLElement>(':is(input, select, textarea, button):enabled') ?? []),
];

export function CellForm({ field, stored, onDirty, onClose }: Props): ReactNode {
  const { collection, attribute, record } = field;
  const isHeld = needsApproval(useCatalog(), { collection: collection.name, action: 'update' });
  const { name, label } = attribute;
  const form = useRef<HTMLFormElement>(null);
  const [value, setValue] = useState(stored);
  const [error, setError] = useState<Error>();
  const [inputError, setInputError] = useState<string>();
  // The user may have closed the editor while it was saving.
  const review = useWriteReview(cause => (form.current ? setError(cause) : toast(cause.message)));
  const conflict = error instanceof FieldConflict ? error : undefined;
  const fieldError = inputError ?? new Map(Object.entries(errorBodyOf(error).errors ?? {})).get(name);

  const differs = (from: unknown, to: unknown): boolean =>
    Object.hasOwn(patchOf([attribute], { stored: { [name]: from }, edits: new Map([[name, to]]) }), name);

  useEffect(() => {
    const [control] = controlsOf(form.current);
    control.focus({ preventScroll: true });
    if (control instanceof HTMLInputElement) control.select();
    if (control instanceof HTMLTextAreaElement) control.selectionStart = control.value.length;
  }, []);

  function change(next: unknown): void {
    setValue(next);
    setInputError(undefined);
    if (!conflict) setError(undefined);
    onDirty(differs(stored, next));
  }

  /** Only "Save mine" gives `from`, so that pressing Enter again never overwrites another user's value. */
  function save(step = 0, from = stored): void {
    // A date that is half typed reads as null.
    if (review.isBusy || !form.current?.reportValidity()) return;
    if (!differs(from, value)) return conflict ? keepTheirs() : onClose(step);
    const problem = inputErrorOf(value);
    if (problem) return setInputError(problem);
    const write = fieldWrite(field, from, value);
    review[isHeld ? 'start' : 'save']({
      ...write,
      onDone(reply) {
        onClose(step);
        return write.onDone(reply);
      },
      onHeld: () => onClose(step),
    });
  }

  function keepTheirs(): void {
    invalidateData();
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    const controls = controlsOf(form.current);
    // A picker's own popover is not among the controls.
    if (!controls.includes(target) || event.nativeEvent.isComposing) return;
    const isMain = target === controls[0];
    const step = event.shiftKey ? -1 : 1;

    if (event.key === 'Enter') {
      // Enter presses a button, except that of a picker in which a record has been chosen.
      const isPicked = target.matches('.picker') && differs(stored, value);
      if (event.shiftKey || (target.matches('button') && !isPicked)) return;
      event.preventDefault();
      save();
    } else if (event.key === 'F2') {
      event.preventDefault();
      controls[isMain ? 1 : 0].focus();
    } else if (event.key === 'Tab' && isMain && !conflict && !target.closest('[role=group]')) {
      // Tab first goes through the parts of a date.
      if (target.matches('[type^=date], [type=time]')) {
        setTimeout(() => document.activeElement !== target && save(step));
      } else {
        event.preventDefault();
        save(step);
      }
    }
  }

  return (
    <>
      <form
        ref={form}
        onKeyDownCapture={onKeyDown}
        onSubmit={event => {
          event.preventDefault();
          save();
        }}
      >
        <Field label={label} error={fieldError} hint={inputHint(attribute, value, record)}>
          {control => (
            <AttributeInput
              attribute={attribute}
              stored={record}
              control={control}
              value={value}
              onChange={change}
            />
          )}
        </Field>
        {conflict ? (
          <ConflictChoice
            field={field}
            conflict={conflict}
            mine={inputErrorOf(value) ? undefined : value}
            onKeepTheirs={keepTheirs}
            onSaveMine={() => save(0, conflict.current)}
          />
        ) : (
          <>
            {!fieldError && <ErrorAlert error={error} />}
            <div className="row">
              <button className="button primary" aria-busy={review.isBusy}>
                {isHeld ? 'Review for approval' : 'Save'}
              </button>
              <PopoverDismiss className="button">Cancel</PopoverDismiss>
              <kbd>{!isHeld && 'Enter saves · '}F2 for the buttons</kbd>
            </div>
          </>
        )}
      </form>
      {review.dialog}
    </>
  );
}
