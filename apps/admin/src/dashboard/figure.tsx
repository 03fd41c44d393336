import type { ReactNode } from 'react';
import { type FigureChart, formatAmount, magnitudeOf } from './chart';

export function Figure({ chart: { type, value, previous, objective } }: { chart: FigureChart }): ReactNode {
  const goal = type === 'Percentage' ? 100 : magnitudeOf(objective);
  const before = magnitudeOf(previous);
  const growth =
    before !== 0 && value !== null ? (magnitudeOf(value) - before) / Math.abs(before) : undefined;
  return (
    <>
      <p className="figure">
        {formatAmount(value)}
        {type === 'Percentage' && value !== null && '%'}
        {type === 'Objective' && <small> of {formatAmount(objective)}</small>}
      </p>
      {type !== 'Value' && <progress aria-hidden value={magnitudeOf(value)} max={goal || 1} />}
      {previous != null && (
        <p className="muted">
          {growth !== undefined && (
            <b>{growth.toLocaleString('en', { style: 'percent', signDisplay: 'exceptZero' })} </b>
          )}
          from {formatAmount(previous)}
        </p>
      )}
    </>
  );
}
