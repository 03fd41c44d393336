import type { Meta } from '@coppice/agent/contract';
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Count, formatTotal } from '../../hooks/use-count';
import type { ListView } from './use-list-state';
import type { RecordsResult } from './use-records';

/** A page that was reached from the end has numbers only once the exact count is known. */
function describeRange(
  { offset, offsetFromEnd = 0, previousCursor }: Meta,
  rows: number,
  count?: Count,
): string {
  const range = (start: number): string =>
    `${(start + 1).toLocaleString()}–${(start + rows).toLocaleString()}`;
  const total = count ? ` of ${formatTotal(count)}` : '';
  if (offset !== undefined || !previousCursor) return range(offset ?? 0) + total;
  if (count?.accuracy === 'exact') return range(Math.max(0, count.value - offsetFromEnd - rows)) + total;
  return (offsetFromEnd === 0 ? `Last ${rows}` : `${range(offsetFromEnd)} from the end`) + total;
}

export function Pagination({
  view,
  records: { query, count },
}: {
  view: ListView;
  records: RecordsResult;
}): ReactNode {
  const { size, sizes, update } = view;
  const { data = [], meta = {} } = query.data ?? {};
  const exact = count?.exact;
  const buttons = [
    { label: 'First page', Icon: ChevronFirst, cursor: meta.previousCursor && '' },
    { label: 'Previous page', Icon: ChevronLeft, cursor: meta.previousCursor },
    { label: 'Next page', Icon: ChevronRight, cursor: meta.nextCursor },
    { label: 'Last page', Icon: ChevronLast, cursor: meta.lastCursor },
  ];

  return (
    <div className="pagination">
      <p>
        <span role="status">{describeRange(meta, data.length, count)}</span>{' '}
        {exact && (
          <button className="link-button" aria-disabled={exact.isPending} onClick={exact.request}>
            {exact.isPending ? 'Counting…' : 'Count exactly'}
          </button>
        )}{' '}
        {exact?.error && !exact.isPending && <span role="alert">{exact.error.message}</span>}
      </p>
      <select
        aria-label="Rows on a page"
        value={size}
        onChange={({ target }) => update({ size: Number(target.value) })}
      >
        {sizes.map(each => (
          <option key={each} value={each}>
            {each} rows
          </option>
        ))}
      </select>
      {buttons.map(({ label, Icon, cursor }) => (
        <button
          key={label}
          className="button ghost icon"
          aria-label={label}
          // Not `disabled`, which would drop the focus on the last page.
          aria-disabled={cursor === undefined}
          // The rows on show may still be those of another sort, whose cursors would be refused.
          onClick={() => cursor !== undefined && !query.isPlaceholderData && update({ cursor })}
        >
          <Icon />
        </button>
      ))}
    </div>
  );
}
