import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ValueType } from '../api/types';
import { formatInstant } from './dates';
import { formatNumber, formatValue } from './format';

interface Props {
  type?: ValueType;
  value: unknown;
  /** For a table's cell: one short line. */
  isBrief?: boolean;
  /** Lines a number's point up with those of its column. */
  decimals?: number;
}

const LONGEST_CELL = 200;
const TONES = 6;

export function Value({ type, value, isBrief, decimals }: Props): ReactNode {
  if (value === undefined) return null;
  if (value === null) return <span className="nothing">null</span>;
  if (value === '') return <span className="nothing">empty text</span>;
  const kind = type?.columnType;

  if (kind === 'Boolean' && typeof value === 'boolean') {
    return (
      <span className={value ? 'yes' : 'muted'}>
        {value && <Check />}
        {formatValue(type, value)}
      </span>
    );
  }
  if (kind === 'Enum') {
    const tone = Math.max(0, type?.enumValues?.indexOf(String(value)) ?? 0) % TONES;
    return <span className={`badge tone-${tone}`}>{String(value)}</span>;
  }
  if (kind === 'Date') return <time title={String(value)}>{formatInstant(value, isBrief)}</time>;
  if (kind === 'Number' && decimals) return formatNumber(value, decimals);
  if (kind === 'Json' || typeof value === 'object') {
    return (
      <code>{isBrief ? JSON.stringify(value).slice(0, LONGEST_CELL) : JSON.stringify(value, null, 2)}</code>
    );
  }
  const text = formatValue(type, value);
  if (!isBrief || text.length < 36) return text;
  const start = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
  return <span title={start}>{start}</span>;
}
