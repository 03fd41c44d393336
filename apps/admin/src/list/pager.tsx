import { ChevronFirst, ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ListView } from './use-list-state';
import type { Records } from './use-records';

export function Pager({ view, records: { query, total } }: { view: ListView; records: Records }): ReactNode {
  const { page, size, sizes, update } = view;
  const start = (page - 1) * size;
  const end = start + (query.data?.data.length ?? 0);
  const steps = [
    { label: 'First page', Icon: ChevronFirst, to: 1, isOpen: page > 1 },
    { label: 'Previous page', Icon: ChevronLeft, to: page - 1, isOpen: page > 1 },
    { label: 'Next page', Icon: ChevronRight, to: page + 1, isOpen: !!query.data?.meta.nextCursor },
  ];

  return (
    <div className="pager">
      <p role="status">
        {(start + 1).toLocaleString('en')}–{end.toLocaleString('en')}
        {total !== undefined && ` of ${total.toLocaleString('en')}`}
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
      {steps.map(({ label, Icon, to, isOpen }) => (
        <button
          key={label}
          className="button quiet icon"
          aria-label={label}
          disabled={!isOpen}
          onClick={() => update({ page: to })}
        >
          <Icon />
        </button>
      ))}
    </div>
  );
}
