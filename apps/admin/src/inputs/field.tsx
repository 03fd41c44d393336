import { type ReactNode, useId } from 'react';
import type { Control } from './input-props';

interface Props {
  label: ReactNode;
  isRequired?: boolean;
  isChanged?: boolean;
  hint?: ReactNode;
  error?: string;
  children(control: Control): ReactNode;
}

/** A labelled control, with what is wrong with it beside it. */
export function Field({ label, isRequired, isChanged, hint, error, children }: Props): ReactNode {
  const id = useId();
  return (
    <div className="field" data-changed={isChanged} data-invalid={!!error}>
      <div className="field-label">
        <label id={`${id}-label`} htmlFor={id}>
          {label}
        </label>
        {isRequired && <small id={`${id}-required`}>required</small>}
      </div>
      <div className="field-control">
        {children({
          id,
          'aria-labelledby': `${id}-label`,
          'aria-describedby': `${id}-notes${isRequired ? ` ${id}-required` : ''}`,
          'aria-invalid': !!error,
        })}
        <div id={`${id}-notes`}>
          {error && <p className="field-error">{error.replace(/^./, first => first.toUpperCase())}</p>}
          {hint && <p className="field-hint">{hint}</p>}
        </div>
      </div>
    </div>
  );
}

/** Waits for the errors to be drawn, and for a dialog that was over the form to give the focus back. */
export function focusFirstError(form: HTMLElement | null): void {
  setTimeout(
    () =>
      form?.querySelector<HTMLElement>('[data-invalid=true] :is(input, select, textarea, button)')?.focus(),
    50,
  );
}
