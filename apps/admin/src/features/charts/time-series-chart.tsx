import type { Chart } from '@coppice/agent/contract';
import { useParentSize } from '@visx/responsive';
import { scaleLinear } from '@visx/scale';
import { AreaClosed, LinePath } from '@visx/shape';
import { type ReactNode, useState } from 'react';
import { sharedDecimals } from '../../lib/format';
import { type AmountFormat, formatAmount, toNumber } from './amounts';
import { formatPeriod } from './format-period';

type TimeChart = Extract<Chart, { type: 'TimeBased' }>;

const HEIGHT = 210;
const MARGIN = { top: 10, right: 28, bottom: 24, left: 44 };
const compact = new Intl.NumberFormat(undefined, { notation: 'compact', maximumFractionDigits: 2 });

/** A line chart. The pointer or the arrow keys select the period whose values the legend shows. */
export function TimeSeriesChart({
  chart: { unit, periods, series },
  name,
  format,
  scale = 1,
}: {
  chart: TimeChart;
  name: string;
  format?: AmountFormat;
  /** Multiplies the numbers on the axis, as 0.01 does for amounts in cents. */
  scale?: number;
}): ReactNode {
  const { parentRef, width } = useParentSize({ debounceTime: 30 });
  const last = periods.length - 1;
  const [hovered, setHovered] = useState(Infinity);
  const activeIndex = Math.max(0, Math.min(last, hovered));
  const lines = series.map(({ values }) => values.map(toNumber));
  const all = lines.flat();
  const x = scaleLinear<number>({ domain: [0, last], range: [MARGIN.left, width - MARGIN.right] });
  const y = scaleLinear<number>({
    domain: [all.reduce((a, b) => Math.min(a, b), 0), all.reduce((a, b) => Math.max(a, b), 0) || 1],
    range: [HEIGHT - MARGIN.bottom, MARGIN.top],
  }).nice(4);
  const labelInterval = Math.ceil(periods.length / Math.max(2, width / 110));
  const accessors = { x: (_: number, index: number) => x(index), y: (value: number) => y(value) };

  return (
    <>
      <p className="legend" role="status">
        <span className="muted">{formatPeriod(periods[activeIndex], unit)}</span>
        {series.map(({ label, values }, index) => (
          <span key={index} className={`series-${index % 5}`}>
            {series.length > 1 && (
              <>
                <i /> {label}{' '}
              </>
            )}
            <b>
              {format?.(values[activeIndex]) ?? formatAmount(values[activeIndex], sharedDecimals(values))}
            </b>
          </span>
        ))}
      </p>
      <div ref={parentRef} className="plot">
        <svg
          width={width}
          height={HEIGHT}
          role="img"
          aria-label={`${name}. The arrow keys move through its periods.`}
          tabIndex={0}
          onKeyDown={({ key }) =>
            setHovered(activeIndex + Number(key === 'ArrowRight') - Number(key === 'ArrowLeft'))
          }
          onPointerMove={event =>
            setHovered(Math.round(x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left)))
          }
        >
          {y.ticks(4).map(tick => (
            <g key={tick} transform={`translate(0 ${y(tick)})`}>
              <line x1={MARGIN.left} x2={width} />
              <text x={MARGIN.left - 8} dy="0.32em" textAnchor="end">
                {compact.format(tick * scale)}
              </text>
            </g>
          ))}
          {periods.map(
            (period, index) =>
              index % labelInterval === 0 && (
                <text key={period} x={x(index)} y={HEIGHT - 5} textAnchor="middle">
                  {formatPeriod(period, unit)}
                </text>
              ),
          )}
          <line x1={x(activeIndex)} x2={x(activeIndex)} y1={MARGIN.top} y2={HEIGHT - MARGIN.bottom} />
          {lines.map((values, index) => (
            <g key={index} className={`series-${index % 5}`}>
              {lines.length === 1 && (
                <AreaClosed data={values} {...accessors} y0={y(0)} yScale={y} className="area" />
              )}
              <LinePath data={values} {...accessors} className="line" />
              <circle cx={x(activeIndex)} cy={y(values[activeIndex])} r={4} />
            </g>
          ))}
        </svg>
      </div>
    </>
  );
}
