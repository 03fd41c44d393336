import type { Row } from '@coppice/agent/contract';
import { type FormEvent, useRef, useState } from 'react';
import { errorBodyOf } from '../../api/api-error';
import { forRecord } from '../../catalog/attributes';
import type { ColumnAttribute } from '../../catalog/catalog';
import { focusFirstError } from '../../components/inputs/field';
import { inputErrorOf } from '../../components/inputs/input-props';
import { isEqual } from '../../lib/is-equal';
import type { PendingWrite } from '../changes/pending-write';
import { useWriteReview, type WriteReview } from '../changes/use-write-review';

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
}

/** Tracks the user's edits to `stored` and their validation errors, and submits them for review. */
export function useRecordForm(
  attributes: readonly ColumnAttribute[],
  stored: Row = {},
  { interceptError, nestedIn }: RecordFormOptions = {},
): RecordFormState {
  const [edits, setEdits] = useState(new Map<string, unknown>());
  const [errors, setErrors] = useState<RecordFormState['errors']>(() => Object.create(null));
  const [error, setError] = useState<Error>();
  const formElement = useRef<HTMLFormElement>(null);
  const storedValue = (name: string): unknown => (Object.hasOwn(stored, name) ? stored[name] : undefined);

  const valueOf = (name: string): unknown =>
    edits.get(name) === undefined ? storedValue(name) : edits.get(name);

  function resolve(attribute: ColumnAttribute): ColumnAttribute {
    const typeField = attribute.polymorphic?.typeField;
    return typeField === undefined ? attribute : forRecord(attribute, { [typeField]: valueOf(typeField) });
  }

  function set(name: string, value: unknown): void {
    // A field set back to its stored value is no longer an edit, so it follows another user's change to it.
    setEdits(previous => new Map(previous).set(name, isEqual(value, storedValue(name)) ? undefined : value));
    setErrors(previous => Object.assign(Object.create(null), previous, { [name]: undefined }));
    // Under another type, a polymorphic key would lead to an unrelated record.
    for (const key of attributes.filter(({ polymorphic }) => polymorphic?.typeField === name)) {
      const { relation } = forRecord(key, { [name]: value === undefined ? storedValue(name) : value });
      if (relation === resolve(key).relation) continue;
      const keepsStored = relation === forRecord(key, stored).relation || storedValue(key.name) == null;
      set(key.name, keepsStored ? undefined : null);
    }
  }

  /** Moves the secrets out of what the review shows, and leaves it their names. */
  function withSecretsNamed({ subject, ...write }: PendingWrite): PendingWrite {
    const secrets = attributes.flatMap(({ name, isWriteOnly }) =>
      isWriteOnly && changed.includes(name) ? name : [],
    );
    const shown = Object.entries(subject?.values ?? {}).filter(([name]) => !secrets.includes(name));
    return { ...write, subject: subject && { ...subject, secrets, values: Object.fromEntries(shown) } };
  }

  function showErrors(byField: RecordFormState['errors'], cause?: Error): void {
    setErrors(Object.assign(Object.create(null), byField));
    setError(cause);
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

  const changed = attributes.flatMap(({ name, column }) => {
    const [value, before] = [edits.get(name), storedValue(name)];
    // Number inputs hold strings.
    const isSameNumber =
      column.columnType === 'Number' && typeof before === 'number' && value === String(before);
    return value === undefined || isSameNumber || isEqual(value, before) ? [] : [name];
  });

  // An error about fields goes once each of them has been edited.
  const isCorrected =
    !!error && Object.keys(errorsOf(error)).length > 0 && !Object.values(errors).some(Boolean);

  return {
    changed,
    errors,
    error: isCorrected ? undefined : error,
    review,
    valueOf,
    resolve,
    set,
    submit: buildWrite => event => {
      event.preventDefault();
      formElement.current = event.currentTarget;
      if (review.isBusy) return;
      const inputErrors = Object.fromEntries(changed.map(name => [name, inputErrorOf(edits.get(name))]));
      showErrors(inputErrors);
      if (Object.values(inputErrors).some(Boolean)) return;
      const patch = Object.fromEntries(changed.map(name => [name, edits.get(name)]));
      review.start(withSecretsNamed(buildWrite(patch)));
    },
  };
}
