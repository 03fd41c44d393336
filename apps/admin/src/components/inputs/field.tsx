import { type ReactNode, useId } from 'react';
import type { ControlProps } from './input-props';

interface Props {
  label: ReactNode;
  isRequired?: boolean;
  isChanged?: boolean;
  hint?: ReactNode;
  error?: string;
  children(control: ControlProps): ReactNode;
}

/** A form control with its label, hint and error message. */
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

/**
 * Focuses the first invalid control. The delay lets the errors render, and a closing dialog restore focus
 * first.
 */
export function focusFirstError(form: HTMLElement | null): void {
  setTimeout(() => {
    const control = form?.querySelector<HTMLElement>(
      '[data-invalid=true] :is(input, select, textarea, button):enabled',
    );
    control?.focus();
    // Its scroll margin brings the message below it clear of a sticky footer.
    control?.scrollIntoView({ block: 'nearest' });
  }, 50);
}
