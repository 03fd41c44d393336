import type { Chart } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { formatAmount, toNumber } from './amounts';

type Kpi = Extract<Chart, { type: 'Value' | 'Objective' | 'Percentage' }>;

/** A single number, with its change since the previous period or its progress towards a goal. */
export function KpiChart({ chart }: { chart: Kpi }): ReactNode {
  const { type, value } = chart;
  const previous = type === 'Value' ? chart.previous : undefined;
  const objective = type === 'Objective' ? chart.objective : undefined;
  const goal = type === 'Percentage' ? 100 : toNumber(objective);
  const before = toNumber(previous);
  const growth = before !== 0 && value !== null ? (toNumber(value) - before) / Math.abs(before) : undefined;
  return (
    <>
      <p className="kpi">
        {formatAmount(value)}
        {type === 'Percentage' && value !== null && '%'}
        {type === 'Objective' && <small> of {formatAmount(objective)}</small>}
      </p>
      {type !== 'Value' && <progress aria-hidden value={toNumber(value)} max={goal || 1} />}
      {previous != null && (
        <p className="muted">
          {growth !== undefined && (
            <b>{growth.toLocaleString(undefined, { style: 'percent', signDisplay: 'exceptZero' })} </b>
          )}
          from {formatAmount(previous)}
        </p>
      )}
    </>
  );
}
