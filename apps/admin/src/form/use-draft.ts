import { type FormEvent, useRef, useState } from 'react';
import { bodyOf } from '../api/api-error';
import type { Row } from '../api/types';
import { type Review, useReview } from '../changes/use-review';
import type { Write } from '../changes/write';
import { focusFirstError } from '../inputs/field';
import { problemOf } from '../inputs/input-props';
import type { ColumnAttribute } from '../schema/catalog';
import { isSame } from '../values/format';

export interface Draft {
  /** The fields whose value differs from the stored one. Only these are sent. */
  changed: string[];
  errors: Record<string, string | undefined>;
  error?: Error;
  review: Review;
  valueOf(name: string): unknown;
  /** Undefined takes the edit back. */
  set(name: string, value: unknown): void;
  submit(describe: (patch: Row) => Write): (event: FormEvent<HTMLFormElement>) => void;
}

interface DraftOptions {
  /** Returns true for a refusal that it has dealt with. */
  intercept?(error: Error): boolean;
  /** The relation whose patch the edits are sent as, and by which the server names their fields. */
  nestedIn?: string;
}

/** A person's edits to `stored`, and what the server has had to say about them. */
export function useDraft(
  attributes: readonly ColumnAttribute[],
  stored: Row = {},
  { intercept, nestedIn }: DraftOptions = {},
): Draft {
  const [edits, setEdits] = useState(new Map<string, unknown>());
  const [errors, setErrors] = useState<Draft['errors']>(() => Object.create(null));
  const [error, setError] = useState<Error>();
  const form = useRef<HTMLFormElement>(null);
  const storedValue = (name: string): unknown => (Object.hasOwn(stored, name) ? stored[name] : undefined);

  function refuse(byField: Draft['errors'], cause?: Error): void {
    setErrors(Object.assign(Object.create(null), byField));
    setError(cause);
    focusFirstError(form.current);
  }
  function errorsOf(cause: Error): Draft['errors'] {
    const prefix = nestedIn === undefined ? '' : `${nestedIn}:`;
    const all = Object.entries(bodyOf(cause).errors ?? {});
    return Object.fromEntries(
      all.map(([path, text]) => [path.startsWith(prefix) ? path.slice(prefix.length) : path, text]),
    );
  }
  const review = useReview(cause => intercept?.(cause) || refuse(errorsOf(cause), cause));

  const changed = attributes.flatMap(({ name, column }) => {
    const [value, before] = [edits.get(name), storedValue(name)];
    // Numbers are edited as their digits.
    const isSameNumber =
      column.columnType === 'Number' && typeof before === 'number' && value === String(before);
    return value === undefined || isSameNumber || isSame(value, before) ? [] : [name];
  });

  return {
    changed,
    errors,
    error,
    review,
    valueOf: name => (edits.get(name) === undefined ? storedValue(name) : edits.get(name)),
    set(name, value) {
      // A field that is put back is no longer an edit, and must follow another person's change to it.
      setEdits(earlier => new Map(earlier).set(name, isSame(value, storedValue(name)) ? undefined : value));
      setErrors(earlier => Object.assign(Object.create(null), earlier, { [name]: undefined }));
    },
    submit: describe => event => {
      event.preventDefault();
      form.current = event.currentTarget;
      if (review.isBusy) return;
      const problems = Object.fromEntries(changed.map(name => [name, problemOf(edits.get(name))]));
      refuse(problems);
      if (Object.values(problems).some(Boolean)) return;
      review.start(describe(Object.fromEntries(changed.map(name => [name, edits.get(name)]))));
    },
  };
}
