import type { ReactNode } from 'react';
import { useRead } from '../api/use-read';
import { Pending } from '../parts/states';
import { TIMEZONE } from '../values/timezone';
import { Bars } from './bars';
import type { Chart } from './chart';
import { Figure } from './figure';
import { TimeSeries } from './time-series';

const NOTHING = <p className="muted">There is nothing to show yet.</p>;

function draw(chart: Chart, name: string): ReactNode {
  switch (chart.type) {
    case 'TimeBased':
      return chart.periods.length > 0 ? <TimeSeries chart={chart} name={name} /> : NOTHING;
    case 'Distribution':
    case 'Leaderboard':
      return chart.points.length > 0 ? (
        <Bars points={chart.points} showsShares={chart.type === 'Distribution'} />
      ) : (
        NOTHING
      );
    case 'Smart':
      return <pre tabIndex={0}>{JSON.stringify(chart.data, null, 2)}</pre>;
    default:
      return <Figure chart={chart} />;
  }
}

export function ChartCard({ name, path }: { name: string; path: string }): ReactNode {
  const query = useRead<Chart>(`-/charts/${path}`, { timezone: TIMEZONE });
  const chart = query.data?.data;
  return (
    <section className="chart" data-type={chart?.type} aria-label={name}>
      <h2>{name}</h2>
      {chart ? draw(chart, name) : <Pending query={query} />}
    </section>
  );
}
