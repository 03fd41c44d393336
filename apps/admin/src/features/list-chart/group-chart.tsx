import type { Amount } from '@coppice/agent/contract';
import { lazy, type ReactNode, Suspense } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { Loading } from '../../components/loading';
import { inSentence } from '../../lib/labels';
import { type AmountFormat, formatAmount } from '../charts/amounts';
import { BarChart } from '../charts/bar-chart';
import { formatPeriod, type Unit } from '../charts/format-period';
import type { Measure } from './chart-settings';
import { fillPeriods } from './periods';
import { useGroupLabels } from './use-group-labels';

const TimeSeriesChart = lazy(async () => ({
  default: (await import('../charts/time-series-chart')).TimeSeriesChart,
}));

export const MAX_BARS = 20;

interface Props {
  field: ColumnAttribute;
  measure: Measure;
  /** The amount for each value of the field, the largest first. */
  amounts: Map<unknown, Amount>;
  /** The server has left out the smallest groups. */
  isPartial: boolean;
  format?: AmountFormat;
}

function TopNote({ count }: { count: number }): ReactNode {
  return <p className="muted">Only the top {count} groups are shown.</p>;
}

export function ValueChart({ field, measure, amounts, isPartial, format }: Props): ReactNode {
  const top = [...amounts].slice(0, MAX_BARS);
  const labelOf = useGroupLabels(
    field,
    top.map(([key]) => key),
  );
  const isCut = isPartial || amounts.size > top.length;
  // Shares mean something only of a whole, whose parts are not negative.
  const hasShares = !isCut && !measure.isAverage && top.every(([, value]) => Number(value) >= 0);
  return (
    <>
      {isCut && <TopNote count={top.length} />}
      <BarChart
        points={top.map(([key, value]) => ({ label: labelOf(key), value }))}
        showPercentages={hasShares}
        format={format}
      />
    </>
  );
}

export function PeriodChart({
  field,
  measure,
  amounts,
  isPartial,
  format,
  unit,
  scale,
}: Props & { unit: Unit; scale?: number }): ReactNode {
  const days = [...amounts.keys()].flatMap(key => (key === null ? [] : String(key))).sort();
  const filled = isPartial ? undefined : fillPeriods(days, unit);
  // A line would show a period that has no average, or was left out, as zero.
  const periods = measure.isAverage && filled?.length !== days.length ? undefined : filled;
  const undated = amounts.get(null);
  return (
    <>
      {isPartial && <TopNote count={days.length} />}
      {periods ? (
        <Suspense fallback={<Loading />}>
          <TimeSeriesChart
            name={`${measure.label} by ${inSentence(field.label)}`}
            chart={{
              type: 'TimeBased',
              unit,
              periods,
              series: [{ label: measure.label, values: periods.map(day => amounts.get(day) ?? 0) }],
            }}
            format={format}
            scale={scale}
          />
        </Suspense>
      ) : (
        <BarChart
          points={days.map(day => ({ label: formatPeriod(day, unit), value: amounts.get(day) ?? 0 }))}
          showPercentages={false}
          format={format}
        />
      )}
      {undated !== undefined && <p className="muted">Without a date: {(format ?? formatAmount)(undated)}</p>}
    </>
  );
}
