import type { ReactNode } from 'react';
import { type InputProps, InvalidInput } from './input-props';

interface Props extends Omit<InputProps, 'type'> {
  /**
   * Turns a file into the value to send: plain base64 for a column, a data URI with the file's name for an
   * action.
   */
  encode(base64: string, file: File): string;
  isMultiple?: boolean;
  accept?: string;
  /** Refuses files before they are read. */
  problemOf?(files: File[]): string | undefined;
}

function readBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function FileInput({
  value,
  onChange,
  control,
  allowNull,
  encode,
  isMultiple,
  accept,
  problemOf,
}: Props): ReactNode {
  function read(files: File[]): void {
    const problem = problemOf?.(files);
    if (problem) return onChange(new InvalidInput(problem));
    Promise.all(files.map(async file => encode(await readBase64(file), file))).then(
      texts => onChange(isMultiple ? texts : texts[0]),
      () => onChange(new InvalidInput('could not be read')),
    );
  }
  return (
    <div className="row">
      <input
        {...control}
        type="file"
        multiple={isMultiple}
        accept={accept}
        onChange={({ target }) => read([...(target.files ?? [])])}
      />
      {allowNull && (
        <label className="checkbox-label">
          <input
            type="checkbox"
            checked={value === null}
            onChange={() => onChange(value === null ? undefined : null)}
          />
          Set null
        </label>
      )}
    </div>
  );
}
