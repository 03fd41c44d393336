import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { quotePath } from '../../api/quote-path';
import { listableAttributes } from '../../catalog/attributes';
import type { Collection } from '../../catalog/catalog';
import { formatSize } from '../../lib/format';

export interface ImportOptions {
  file?: File;
  /** The query parameters of the import route. */
  parameters: Record<string, string | undefined>;
}

interface Props extends ImportOptions {
  collection: Collection;
  /** Those of the workbook, if the server has asked which to read. */
  sheets?: readonly string[];
  onChange(options: ImportOptions): void;
}

export function ImportSettings({ collection, file, parameters, sheets, onChange }: Props): ReactNode {
  const { mode = 'insert', key = '' } = parameters;
  const keys = listableAttributes(collection).filter(
    ({ column }) => column && !column.isComputed && column.filterOperators.includes('In'),
  );

  return (
    <>
      <label className="drop-zone" data-filled={!!file}>
        <FileSpreadsheet />
        <strong>{file?.name ?? 'Choose a CSV file or an Excel workbook, or drop one here'}</strong>
        <span className="muted">
          {file
            ? `${formatSize(file.size)} · Choose another`
            : 'Its header names the fields. You will see what changes before anything is saved.'}
        </span>
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm"
          onChange={({ target }) => {
            // Drop the choices made about the previous file's dates and columns.
            if (target.files?.[0]) onChange({ file: target.files[0], parameters: { mode, key } });
            // Reset the input, so that the same file can be chosen again after it has been corrected.
            target.value = '';
          }}
        />
      </label>
      {file && sheets && (
        <label className="stacked-label">
          Sheet
          <select
            value={parameters.sheet}
            onChange={({ target }) => onChange({ file, parameters: { mode, key, sheet: target.value } })}
          >
            {sheets.map(name => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      {collection.allow.update && collection.primaryKey.length > 0 && (
        <div className="form-row">
          <label className="stacked-label">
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
          <label className="stacked-label">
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
