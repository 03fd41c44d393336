import type { Row } from '@coppice/agent/contract';
import type { Header, Table } from '@tanstack/react-table';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Attribute } from '../../catalog/catalog';
import { AttributeLabel } from '../../components/values/attribute-value';

export function cellClassOf({ column, relation, polymorphic }: Attribute): string {
  if (relation || polymorphic || column?.choices || column?.columnType !== 'Number') return '';
  return column.isPrimaryKey ? 'key-cell' : 'number-cell';
}

export function ColumnHeader({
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
      className={cellClassOf(attribute)}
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

export function SelectPageCheckbox({ table }: { table: Table<Row> }): ReactNode {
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
