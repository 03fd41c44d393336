import type { Row } from '@coppice/agent/contract';
import { Check } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { badgeColorOf } from '../../lib/badge-color';
import { formatInstant } from '../../lib/dates';
import { findChoice, formatValue, itemTypeOf, type LabelledType, MAX_CELL_LENGTH } from '../../lib/format';
import { indentJson } from '../../lib/indent-json';
import { emailHref, phoneHref, urlHref } from '../../lib/links';
import { formatNumber } from '../../lib/numbers';
import { ExternalLink } from './external-link';
import { Image } from './image';
import { RelativeTime } from './relative-time';

const Markdown = lazy(() => import('./markdown'));

const HREFS = { email: emailHref, phone: phoneHref, url: urlHref };

interface Props {
  type?: LabelledType;
  value: unknown;
  /** Supplies the currency of an amount. */
  record?: Row;
  /** For a table cell: one short line. */
  isCompact?: boolean;
  /** Pads a number to this many decimals, to align it with the rest of its column. */
  decimals?: number;
}

/** Whether the server has sent only the beginning of a long value. */
export const isCut = (value: unknown): boolean =>
  typeof value === 'string' && value.length >= MAX_CELL_LENGTH && value.endsWith('…');

/** Text in its column's format. Undefined if it has none, or does not fit it. */
function renderFormatted(type: LabelledType, text: string, isCompact?: boolean): ReactNode {
  const format = type.format?.type;
  if (format === 'markdown') {
    return (
      <Suspense fallback={text}>
        <Markdown text={text} isCompact={isCompact} />
      </Suspense>
    );
  }
  // Half an address would lead somewhere else.
  if (isCompact && isCut(text)) return undefined;
  switch (format) {
    case 'email':
    case 'phone':
    case 'url': {
      const href = HREFS[format](text);
      return href && <ExternalLink href={href}>{text}</ExternalLink>;
    }
    case 'image':
      return type.columnType === 'String' ? <Image url={text} isCompact={isCompact} /> : undefined;
    case 'json':
      return type.columnType === 'String' ? (
        <code>{(!isCompact && indentJson(text)) || text}</code>
      ) : undefined;
    case 'relativeTime':
      return <RelativeTime value={text} exact={formatValue(type, text)} isCompact={isCompact} />;
    default:
      return undefined;
  }
}

export function Value(props: Props): ReactNode {
  const { type, value, record, isCompact, decimals } = props;
  if (value === undefined) return null;
  if (value === null) return <span className="placeholder-text">null</span>;
  const choice = findChoice(type?.choices, value);
  if (value === '' && !choice) return <span className="placeholder-text">empty text</span>;
  const kind = type?.columnType;

  const itemType = itemTypeOf(type, value);
  if (itemType && Array.isArray(value)) {
    if (value.length === 0) return <span className="placeholder-text">empty list</span>;
    return (
      <span className="value-list">
        {value.map((item, index) => (
          <span key={index}>
            <Value {...props} type={itemType} value={item} />{' '}
          </span>
        ))}
      </span>
    );
  }
  // The server gives a long document or list as the beginning of its text.
  if (isCompact && kind !== 'String' && typeof value === 'string' && value.endsWith('…'))
    return <code>{value}</code>;
  if (type && (choice || kind === 'Enum' || type.format?.type === 'badge'))
    return <span className={`badge ${badgeColorOf(type, value)}`}>{formatValue(type, value)}</span>;
  const formatted = type && typeof value === 'string' && renderFormatted(type, value, isCompact);
  if (formatted) return formatted;

  if (kind === 'Boolean' && typeof value === 'boolean') {
    return (
      <span className={value ? 'boolean-true' : 'muted'}>
        {value && <Check />}
        {formatValue(type, value)}
      </span>
    );
  }
  if (kind === 'Date') return <time title={String(value)}>{formatInstant(value, isCompact)}</time>;
  if (kind === 'Number' && decimals) return formatNumber(value, decimals, { format: type?.format, record });
  if (kind === 'Json' || typeof value === 'object') {
    return (
      <code>
        {isCompact ? JSON.stringify(value).slice(0, MAX_CELL_LENGTH) : JSON.stringify(value, null, 2)}
      </code>
    );
  }
  const text = formatValue(type, value, record);
  if (!isCompact || text.length < 36) return text;
  const start = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
  return <span title={start}>{start}</span>;
}
