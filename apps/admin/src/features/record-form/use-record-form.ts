import type { Row } from '@coppice/agent/contract';
import { type FormEvent, useRef, useState } from 'react';
import { ApiError, errorBodyOf } from '../../api/api-error';
import type { ColumnAttribute } from '../../catalog/catalog';
import { focusFirstError } from '../../components/inputs/field';
import { inputErrorOf } from '../../components/inputs/input-props';
import type { PendingWrite } from '../changes/pending-write';
import { useWriteReview, type WriteReview } from '../changes/use-write-review';
import {
  type Edits,
  keysTypedBy,
  patchOf,
  resolveAttribute,
  valueOf,
  withEdit,
  withSecretsNamed,
} from './edits';
import type { Lines } from './use-lines';

export interface RecordFormState {
  /** The fields whose value differs from the stored one. Only these are sent. */
  changed: string[];
  errors: Record<string, string | undefined>;
  error?: Error;
  review: WriteReview;
  valueOf(name: string): unknown;
  /** The attribute with the relation that the type now chosen selects, if it is a polymorphic key. */
  resolve(attribute: ColumnAttribute): ColumnAttribute;
  /** Setting undefined discards the edit. */
  set(name: string, value: unknown): void;
  submit(buildWrite: (patch: Row) => PendingWrite): (event: FormEvent<HTMLFormElement>) => void;
}

interface RecordFormOptions {
  /** Returns true if it has handled the error, which the form then does not show. */
  interceptError?(error: Error): boolean;
  /**
   * The relation under which the edits are nested in the request. The server prefixes error paths with it.
   */
  nestedIn?: string;
  /** The related records that are saved in the same request. */
  lines?: Lines;
}

/** Tracks the user's edits to `stored` and their validation errors, and submits them for review. */
export function useRecordForm(
  attributes: readonly ColumnAttribute[],
  stored: Row = {},
  { interceptError, nestedIn, lines }: RecordFormOptions = {},
): RecordFormState {
  const [edits, setEdits] = useState<Edits>(new Map());
  const [errors, setErrors] = useState<RecordFormState['errors']>(() => Object.create(null));
  const [error, setError] = useState<Error>();
  const formElement = useRef<HTMLFormElement>(null);
  const record = { stored, edits };
  const patch = patchOf(attributes, record);
  const changed = Object.keys(patch);

  function set(name: string, value: unknown): void {
    setEdits(previous => withEdit(attributes, { stored, edits: previous }, name, value));
    const cleared = [name, ...keysTypedBy(attributes, name).map(key => key.name)].map(each => [
      each,
      undefined,
    ]);
    setErrors(previous => Object.assign(Object.create(null), previous, Object.fromEntries(cleared)));
  }

  function showErrors(byPath: RecordFormState['errors'], cause?: Error): void {
    const own = lines?.takeErrors(byPath) ?? byPath;
    setErrors(Object.assign(Object.create(null), own));
    // A path such as `lines:update:0` counts the request's lines and not the form's, so it would mislead.
    const namesLine = Object.keys(byPath).some(
      path => !Object.hasOwn(own, path) && cause?.message.includes(path),
    );
    const message = 'Nothing was saved. Correct what is marked above.';
    setError(
      namesLine && cause instanceof ApiError ? new ApiError(cause.status, { ...cause.body, message }) : cause,
    );
    focusFirstError(formElement.current);
  }
  function errorsOf(cause: Error): RecordFormState['errors'] {
    const prefix = nestedIn === undefined ? '' : `${nestedIn}:`;
    const all = Object.entries(errorBodyOf(cause).errors ?? {});
    return Object.fromEntries(
      all.map(([path, text]) => [path.startsWith(prefix) ? path.slice(prefix.length) : path, text]),
    );
  }
  const review = useWriteReview(cause => interceptError?.(cause) || showErrors(errorsOf(cause), cause));

  // An error about fields goes once each of them has been edited.
  const isCorrected =
    !!error &&
    Object.keys(errorsOf(error)).length > 0 &&
    !Object.values(errors).some(Boolean) &&
    !lines?.hasErrors;

  return {
    changed,
    errors,
    error: isCorrected ? undefined : error,
    review,
    valueOf: name => valueOf(record, name),
    resolve: attribute => resolveAttribute(record, attribute),
    set,
    submit: buildWrite => event => {
      event.preventDefault();
      formElement.current = event.currentTarget;
      if (review.isBusy) return;
      const inputErrors = {
        ...Object.fromEntries(changed.map(name => [name, inputErrorOf(patch[name])])),
        ...lines?.check(),
      };
      showErrors(inputErrors);
      if (Object.values(inputErrors).some(Boolean)) return;
      const { subject, ...rest } = buildWrite(patch);
      const write = {
        ...rest,
        subject: subject && { ...subject, ...withSecretsNamed(attributes, subject.values) },
      };
      review.start(lines?.addTo(write, nestedIn) ?? write);
    },
  };
}
