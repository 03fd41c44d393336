import type { Chart } from '@coppice/agent/contract';

export type Unit = Extract<Chart, { type: 'TimeBased' }>['unit'];

export function formatPeriod(period: string, unit: Unit): string {
  const date = new Date(period);
  if (Number.isNaN(date.getTime())) return period;
  if (unit === 'Quarter') return `Q${Math.floor(date.getUTCMonth() / 3) + 1} ${date.getUTCFullYear()}`;
  const month = unit === 'Year' ? undefined : 'short';
  const day = unit === 'Day' || unit === 'Week' ? 'numeric' : undefined;
  return date.toLocaleDateString(undefined, { year: 'numeric', month, day, timeZone: 'UTC' });
}
