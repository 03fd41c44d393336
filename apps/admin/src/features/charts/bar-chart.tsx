import type { ChartPoint } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { sharedDecimals } from '../../lib/format';
import { type AmountFormat, formatAmount, toNumber } from './amounts';

/** Horizontal bars, which are easier to compare than a pie's slices. Screen readers get a plain table. */
export function BarChart({
  points,
  showPercentages,
  format,
}: {
  points: readonly ChartPoint[];
  showPercentages: boolean;
  format?: AmountFormat;
}): ReactNode {
  const sizes = points.map(({ value }) => Math.abs(toNumber(value)));
  const max = sizes.reduce((a, b) => Math.max(a, b), 0) || 1;
  const sum = sizes.reduce((a, b) => a + b, 0) || 1;
  const decimals = sharedDecimals(points.map(({ value }) => value));
  return (
    <div className="bar-chart" tabIndex={points.length > 10 ? 0 : undefined}>
      <table>
        <tbody>
          {points.map(({ label, value }, index) => (
            <tr key={index}>
              <th scope="row" title={label}>
                {label}
              </th>
              <td className="bar">
                <span style={{ width: `${(sizes[index] / max) * 100}%` }} />
              </td>
              <td>{format?.(value) ?? formatAmount(value, decimals)}</td>
              {showPercentages && <td className="muted">{Math.round((sizes[index] / sum) * 100)}%</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
