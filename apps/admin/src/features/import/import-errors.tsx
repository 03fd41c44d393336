import type { ImportErrorDetails, ImportProblem } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { errorBodyOf } from '../../api/api-error';
import { csvRow } from '../../catalog/records';
import { ErrorAlert } from '../../components/alerts';
import { formatCount } from '../../lib/labels';

const CHOICE_LABELS: Record<string, string> = {
  'dateOrder dmy': 'Day first (31/12/2024)',
  'dateOrder mdy': 'Month first (12/31/2024)',
  'dateOrder ymd': 'Year first (24/12/31)',
  'decimal point': 'Decimal points (1,234.5)',
  'decimal comma': 'Decimal commas (1.234,5)',
  'encoding windows-1252': 'Western (Windows-1252)',
  'encoding windows-1250': 'Central European (Windows-1250)',
  'encoding windows-1251': 'Cyrillic (Windows-1251)',
  'encoding koi8-u': 'Cyrillic (KOI8)',
  'encoding shift_jis': 'Japanese (Shift JIS)',
  'encoding euc-jp': 'Japanese (EUC-JP)',
  'encoding gb18030': 'Simplified Chinese (GBK)',
  'encoding big5': 'Traditional Chinese (Big5)',
  'encoding euc-kr': 'Korean (EUC-KR)',
  'encoding macintosh': 'Western (Mac)',
  'encoding cp850': 'Western (DOS)',
};

export function countProblems({ rows = [], truncated }: ImportErrorDetails): string {
  return `${truncated ? 'at least ' : ''}${formatCount(rows.length, 'problem')}`;
}

export function ProblemTable({ rows }: { rows: readonly ImportProblem[] }): ReactNode {
  return (
    <div className="list-body" tabIndex={0} role="group" aria-label="Problems">
      <table className="data-table import-errors">
        <thead>
          <tr>
            <th>Row</th>
            <th>Column</th>
            <th>Problem</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, column, message }, index) => (
            <tr key={index}>
              <td className="key-cell">{row}</td>
              <td className="name-cell">{column}</td>
              <td>{message}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface Props {
  error: Error;
  /** Retries with a value for the parameter that the server's error suggests. */
  onChooseOption(name: string, value: string): void;
}

export function ImportErrors({ error, onChooseOption }: Props): ReactNode {
  const body = errorBodyOf(error);
  const { rows, option } = body;
  const summary = rows && `Nothing was imported. The file has ${countProblems(body)}.`;
  const answers =
    option?.name === 'ignore'
      ? [{ label: `Leave out ${option.choices.join(', ')}`, value: csvRow(option.choices) }]
      : option?.choices.map(value => ({
          label: CHOICE_LABELS[`${option.name} ${value}`] ?? value,
          value,
        }));

  return (
    <>
      <ErrorAlert error={summary ? new Error(summary) : error} />
      {option && (
        <div className="row import-choices">
          {answers?.map(({ label, value }) => (
            <button key={value} className="button" onClick={() => onChooseOption(option.name, value)}>
              {label}
            </button>
          ))}
        </div>
      )}
      {rows && <ProblemTable rows={rows} />}
    </>
  );
}
