import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatInstant } from '../../lib/dates';
import { findChoice, formatNumber, formatValue, type LabelledType, MAX_CELL_LENGTH } from '../../lib/format';

interface Props {
  type?: LabelledType;
  value: unknown;
  /** For a table cell: one short line. */
  isCompact?: boolean;
  /** Pads a number to this many decimals, to align it with the rest of its column. */
  decimals?: number;
}

const BADGE_COLOR_COUNT = 6;

function Badge({ index = 0, text }: { index?: number; text: string }): ReactNode {
  return <span className={`badge color-${Math.max(0, index) % BADGE_COLOR_COUNT}`}>{text}</span>;
}

export function Value({ type, value, isCompact, decimals }: Props): ReactNode {
  if (value === undefined) return null;
  if (value === null) return <span className="placeholder-text">null</span>;
  const choice = findChoice(type?.choices, value);
  if (choice) return <Badge index={type?.choices?.indexOf(choice)} text={choice.label} />;
  if (value === '') return <span className="placeholder-text">empty text</span>;
  const kind = type?.columnType;

  if (kind === 'Boolean' && typeof value === 'boolean') {
    return (
      <span className={value ? 'boolean-true' : 'muted'}>
        {value && <Check />}
        {formatValue(type, value)}
      </span>
    );
  }
  if (kind === 'Enum') return <Badge index={type?.enumValues?.indexOf(String(value))} text={String(value)} />;
  if (kind === 'Date') return <time title={String(value)}>{formatInstant(value, isCompact)}</time>;
  if (kind === 'Number' && decimals) return formatNumber(value, decimals);
  // The server gives a long document or list as the beginning of its text.
  const isCut = isCompact && kind !== 'String' && typeof value === 'string' && value.endsWith('…');
  if (isCut) return <code>{value}</code>;
  if (kind === 'Json' || typeof value === 'object') {
    return (
      <code>
        {isCompact ? JSON.stringify(value).slice(0, MAX_CELL_LENGTH) : JSON.stringify(value, null, 2)}
      </code>
    );
  }
  const text = formatValue(type, value);
  if (!isCompact || text.length < 36) return text;
  const start = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
  return <span title={start}>{start}</span>;
}
