import {
  functionalUpdate,
  getCoreRowModel,
  type RowSelectionState,
  useReactTable,
} from '@tanstack/react-table';
import { ChevronRight } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Row } from '../api/types';
import type { Attribute, Collection } from '../schema/catalog';
import { hasId, idOf, nameOf } from '../schema/records';
import { recordPage } from '../shell/pages';
import { AttributeValue } from '../values/attribute-value';
import { sharedDecimals } from '../values/format';
import { alignmentOf, ColumnHead, moveFocus, SelectPage } from './table-parts';
import type { ListView } from './use-list-state';

export interface TableProps {
  collection: Collection;
  columns: readonly Attribute[];
  view: ListView;
  selection?: { chosen: RowSelectionState; onChange(chosen: RowSelectionState): void };
  rowAction?(record: Row): ReactNode;
}

/** A link sorts by the name that it shows, where that can be sorted by. */
function sortPathOf({ name, column, link }: Attribute): string | undefined {
  const shown = link?.target.attributes.find(each => each.name === link.target.nameFields[0]);
  if (link && shown?.column?.isSortable) return `${link.name}:${shown.name}`;
  return column?.isSortable ? name : undefined;
}

export function RecordTable({
  collection,
  columns,
  view,
  selection,
  rowAction,
  rows,
}: TableProps & { rows: Row[] }): ReactNode {
  const navigate = useNavigate();
  const sorting = view.sort ? [{ id: view.sort.replace(/^-/, ''), desc: view.sort[0] === '-' }] : [];
  const rowSelection = selection?.chosen ?? {};
  const table = useReactTable({
    data: rows,
    columns: columns.map(attribute => ({
      id: sortPathOf(attribute) ?? attribute.name,
      accessorFn: (record: Row) => record[attribute.name],
      enableSorting: !!sortPathOf(attribute),
    })),
    state: { sorting, rowSelection },
    manualSorting: true,
    manualPagination: true,
    enableMultiSort: false,
    sortDescFirst: false,
    getCoreRowModel: getCoreRowModel(),
    getRowId: (record, index) =>
      hasId(collection, record) ? `id ${idOf(collection, record)}` : String(index),
    enableRowSelection: ({ original }) => hasId(collection, original),
    onRowSelectionChange: change => selection?.onChange(functionalUpdate(change, rowSelection)),
    onSortingChange(change) {
      const [first] = functionalUpdate(change, sorting);
      view.update({ sort: first ? `${first.desc ? '-' : ''}${first.id}` : '' });
    },
  });
  const decimals = columns.map(
    ({ name, column }) => column?.bounds?.scale ?? sharedDecimals(rows.map(row => row[name])),
  );
  const isKeyed = collection.primaryKey.length > 0;

  function open(event: MouseEvent, page: string): void {
    if ((event.target as Element).closest('a, button, .select') || getSelection()?.toString()) return;
    void navigate(page);
  }

  return (
    <table className="records" aria-label={collection.label}>
      <thead>
        <tr>
          {selection && (
            <th className="select">
              <SelectPage table={table} />
            </th>
          )}
          {table.getFlatHeaders().map((header, index) => (
            <ColumnHead key={columns[index].name} header={header} attribute={columns[index]} />
          ))}
          <td className="row-end" />
        </tr>
      </thead>
      <tbody onKeyDown={moveFocus}>
        {table.getRowModel().rows.map(row => {
          const record = row.original;
          const name = nameOf(collection, record);
          const page =
            isKeyed && hasId(collection, record) && recordPage(collection, idOf(collection, record));
          return (
            <tr
              key={row.id}
              data-opens={!!page}
              data-selected={row.getIsSelected()}
              onClick={event => page && open(event, page)}
            >
              {selection && (
                <td className="select">
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`Select ${name}`}
                      checked={row.getIsSelected()}
                      disabled={!page}
                      onChange={row.getToggleSelectedHandler()}
                    />
                  </label>
                </td>
              )}
              {columns.map((attribute, index) => (
                <td
                  key={attribute.name}
                  className={collection.nameFields.includes(attribute.name) ? 'name' : alignmentOf(attribute)}
                >
                  <AttributeValue attribute={attribute} record={record} decimals={decimals[index]} isBrief />
                </td>
              ))}
              <td className="row-end">
                {page && rowAction?.(record)}
                {page && (
                  <Link to={page} className="button quiet icon" aria-label={`Open ${name}`}>
                    <ChevronRight />
                  </Link>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
