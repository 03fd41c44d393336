import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { quotePath } from '../api/urls';
import { listable } from '../list/columns';
import type { Collection } from '../schema/catalog';
import { formatSize } from '../values/format';

export interface Attempt {
  file?: File;
  /** The import route's. */
  parameters: Record<string, string | undefined>;
}

interface Props extends Attempt {
  collection: Collection;
  onChange(attempt: Attempt): void;
}

export function ImportSettings({ collection, file, parameters, onChange }: Props): ReactNode {
  const { mode = 'insert', key = '' } = parameters;
  const keys = listable(collection).filter(
    ({ column }) => column && !column.isComputed && column.filterOperators.includes('In'),
  );

  return (
    <>
      <label className="drop-zone" data-filled={!!file}>
        <FileSpreadsheet />
        <strong>{file?.name ?? 'Choose a CSV file, or drop one here'}</strong>
        <span className="muted">
          {file
            ? `${formatSize(file.size)} · Choose another`
            : 'Its header names the fields. You will see what changes before anything is saved.'}
        </span>
        <input
          type="file"
          accept=".csv,.tsv,.txt"
          onChange={({ target }) => {
            // What was settled about one file's dates and columns says nothing about the next.
            if (target.files?.[0]) onChange({ file: target.files[0], parameters: { mode, key } });
            // So that the same file can be chosen again once it has been mended.
            target.value = '';
          }}
        />
      </label>
      {collection.allow.update && collection.primaryKey.length > 0 && (
        <div className="form-row">
          <label className="labelled">
            What to do with the rows
            <select
              value={mode}
              onChange={({ target }) =>
                onChange({ file, parameters: { ...parameters, mode: target.value, key: '' } })
              }
            >
              <option value="insert">Add each as a new record</option>
              <option value="upsert">Update those that match a record, and add the rest</option>
            </select>
          </label>
          <label className="labelled">
            Match by
            <select
              value={key}
              disabled={mode === 'insert'}
              onChange={({ target }) => onChange({ file, parameters: { ...parameters, key: target.value } })}
            >
              <option value="">The primary key</option>
              {keys.map(({ name, label }) => (
                <option key={name} value={quotePath(name)}>
                  {label}
                </option>
              ))}
            </select>
          </label>
        </div>
      )}
    </>
  );
}
