import type { ReactNode } from 'react';
import { sharedDecimals } from '../values/format';
import { formatAmount, magnitudeOf, type Point } from './chart';

/** Labelled bars, which are easier to compare than slices and are a table to a screen reader. */
export function Bars({ points, showsShares }: { points: Point[]; showsShares: boolean }): ReactNode {
  const sizes = points.map(({ value }) => Math.abs(magnitudeOf(value)));
  const most = sizes.reduce((a, b) => Math.max(a, b), 0) || 1;
  const sum = sizes.reduce((a, b) => a + b, 0) || 1;
  const decimals = sharedDecimals(points.map(({ value }) => value));
  return (
    <div className="bars" tabIndex={points.length > 10 ? 0 : undefined}>
      <table>
        <tbody>
          {points.map(({ label, value }, index) => (
            <tr key={label}>
              <th scope="row" title={label}>
                {label}
              </th>
              <td className="bar">
                <span style={{ width: `${(sizes[index] / most) * 100}%` }} />
              </td>
              <td>{formatAmount(value, decimals)}</td>
              {showsShares && <td className="muted">{Math.round((sizes[index] / sum) * 100)}%</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
