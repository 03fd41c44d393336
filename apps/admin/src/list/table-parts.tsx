import type { Header, Table } from '@tanstack/react-table';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { Row } from '../api/types';
import type { Attribute } from '../schema/catalog';
import { AttributeLabel } from '../values/attribute-value';

export function alignmentOf({ column, link }: Attribute): string {
  if (link || column?.columnType !== 'Number') return '';
  return column.isPrimaryKey ? 'key-cell' : 'number';
}

export function ColumnHead({
  header,
  attribute,
}: {
  header: Header<Row, unknown>;
  attribute: Attribute;
}): ReactNode {
  const direction = header.column.getIsSorted();
  const label = <AttributeLabel attribute={attribute} />;
  return (
    <th
      scope="col"
      className={alignmentOf(attribute)}
      aria-sort={direction ? `${direction}ending` : undefined}
    >
      {header.column.getCanSort() ? (
        <button onClick={header.column.getToggleSortingHandler()}>
          {label} {direction && (direction === 'asc' ? <ArrowUp /> : <ArrowDown />)}
        </button>
      ) : (
        label
      )}
    </th>
  );
}

export function SelectPage({ table }: { table: Table<Row> }): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label="Select this page"
      checked={table.getIsAllRowsSelected()}
      ref={box => void (box && (box.indeterminate = table.getIsSomeRowsSelected()))}
      onChange={table.getToggleAllRowsSelectedHandler()}
    />
  );
}

/** The up and down arrows move along a column. */
export function moveFocus(event: KeyboardEvent): void {
  const cell = (event.target as Element).closest('td');
  const step = { ArrowDown: 'nextElementSibling' as const, ArrowUp: 'previousElementSibling' as const }[
    event.key
  ];
  const row = step && cell?.parentElement?.[step];
  if (!row || !cell) return;
  event.preventDefault();
  const focusable = 'a, input, button';
  (
    row.children[cell.cellIndex].querySelector<HTMLElement>(focusable) ??
    row.querySelector<HTMLElement>(focusable)
  )?.focus();
}
