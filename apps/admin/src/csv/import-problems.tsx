import type { ReactNode } from 'react';
import { bodyOf } from '../api/api-error';
import { ErrorNote } from '../parts/states';
import { counted } from '../schema/labels';
import { csvRow } from '../schema/records';

const CHOICES: Record<string, string> = {
  dmy: 'Day first (31/12/2024)',
  mdy: 'Month first (12/31/2024)',
  ymd: 'Year first (24/12/31)',
  'decimal point': 'Decimal points (1,234.5)',
  'decimal comma': 'Decimal commas (1.234,5)',
};

interface Props {
  error: Error;
  /** Sets the parameter that the server says would settle the matter. */
  onSettle(name: string, value: string): void;
}

export function ImportProblems({ error, onSettle }: Props): ReactNode {
  const { rows, truncated, option } = bodyOf(error);
  const summary =
    rows &&
    `Nothing was imported. The file has ${truncated ? 'at least ' : ''}${counted(rows.length, 'problem')}.`;
  const answers =
    option?.name === 'ignore'
      ? [{ label: `Leave out ${option.choices.join(', ')}`, value: csvRow(option.choices) }]
      : option?.choices.map(value => ({
          label: CHOICES[`${option.name} ${value}`] ?? CHOICES[value] ?? value,
          value,
        }));

  return (
    <>
      <ErrorNote error={summary ? new Error(summary) : error} />
      {option && (
        <div className="row">
          {answers?.map(({ label, value }) => (
            <button key={value} className="button" onClick={() => onSettle(option.name, value)}>
              {label}
            </button>
          ))}
        </div>
      )}
      {rows && (
        <div className="list-body" tabIndex={0} role="group" aria-label="Problems">
          <table className="records problems">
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
                  <td className="name">{column}</td>
                  <td>{message}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
