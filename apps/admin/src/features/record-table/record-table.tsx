import type { Row } from '@coppice/agent/contract';
import {
  functionalUpdate,
  getCoreRowModel,
  type RowSelectionState,
  useReactTable,
} from '@tanstack/react-table';
import { ChevronRight } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Attribute, Collection } from '../../catalog/catalog';
import { recordUrl } from '../../catalog/page-urls';
import { displayNameOf, hasId, idOf } from '../../catalog/records';
import { AttributeValue } from '../../components/values/attribute-value';
import { useKeptFocus } from '../../hooks/use-kept-focus';
import { isShortcut } from '../../hooks/use-shortcut';
import { sharedDecimals } from '../../lib/format';
import { isCharacterKey, typeAhead } from '../../lib/type-ahead';
import type { CellEditing } from '../cells/use-cell-editing';
import { locateCell, moveFocus } from './move-focus';
import { cellClassOf, ColumnHeader, SelectPageCheckbox } from './table-header';
import { defaultOrder, type ListView } from './use-list-state';

export interface TableProps {
  collection: Collection;
  columns: readonly Attribute[];
  view: ListView;
  selection?: { selected: RowSelectionState; onChange(selected: RowSelectionState): void };
  rowAction?(record: Row): ReactNode;
  /** Gives a cell for each column, below the rows. `decimals` is how many each column shows. */
  footer?(decimals: number[]): ReactNode;
}

interface Props extends TableProps {
  rows: Row[];
  editing: CellEditing;
  /** Called as one of the records is opened. */
  onOpen(): void;
}

/** A relation sorts by the related record's name, if that field is sortable. */
function sortPathOf({ name, column, relation }: Attribute): string | undefined {
  const nameAttribute = relation?.target.attributes.find(each => each.name === relation.target.nameFields[0]);
  if (relation && nameAttribute?.column?.isSortable) return `${relation.name}:${nameAttribute.name}`;
  return column?.isSortable ? name : undefined;
}

export function RecordTable({
  collection,
  columns,
  view,
  selection,
  rowAction,
  footer,
  rows,
  editing,
  onOpen,
}: Props): ReactNode {
  const body = useKeptFocus<HTMLTableSectionElement>(locateCell);
  const navigate = useNavigate();
  const sorting = view.order
    .slice(0, 1)
    .map(clause => ({ id: clause.replace(/^-/, ''), desc: clause[0] === '-' }));
  const rowSelection = selection?.selected ?? {};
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
      // After descending comes the default order. If that is the same, the click would seem to do nothing.
      const next = view.order[0] === defaultOrder(collection)[0] ? sorting[0]?.id : '';
      view.update({ sort: first ? `${first.desc ? '-' : ''}${first.id}` : next });
    },
  });
  const decimals = columns.map(
    ({ name, column }) => column?.bounds?.scale ?? sharedDecimals(rows.map(row => row[name])),
  );
  const hasPrimaryKey = collection.primaryKey.length > 0;
  const isEditable = columns.map(editing.canEdit);

  function open(event: MouseEvent, url: string): void {
    if ((event.target as Element).closest('a, button, .select-cell') || getSelection()?.toString()) return;
    onOpen();
    void navigate(url);
  }

  /** Enter or a character edits a cell. If it cannot be edited, Enter follows its link, or else opens its record. */
  function onCellKey(event: KeyboardEvent<HTMLTableCellElement>): void {
    const { key, target, currentTarget: cell } = event;
    const edit = cell.querySelector<HTMLElement>('.cell-edit');
    if (edit && isCharacterKey(event.nativeEvent) && key !== ' ' && !isShortcut(key))
      return typeAhead(event.nativeEvent, () => edit.click());
    if (key !== 'F2' && (key !== 'Enter' || target !== cell)) return;
    event.preventDefault();
    (key === 'F2'
      ? edit
      : (edit ??
        cell.querySelector('a') ??
        cell.parentElement?.querySelector<HTMLElement>('.row-actions > a'))
    )?.click();
  }

  return (
    <table className="data-table" aria-label={collection.label}>
      <thead>
        <tr>
          {selection && (
            <th className="select-cell">
              <SelectPageCheckbox table={table} />
            </th>
          )}
          {table.getFlatHeaders().map((header, index) => (
            <ColumnHeader key={columns[index].name} header={header} attribute={columns[index]} />
          ))}
          <td className="row-actions" />
        </tr>
      </thead>
      <tbody ref={body} onKeyDown={moveFocus} onFocus={editing.prepare} onPointerEnter={editing.prepare}>
        {table.getRowModel().rows.map(row => {
          const record = row.original;
          const name = displayNameOf(collection, record);
          const url =
            hasPrimaryKey && hasId(collection, record) && recordUrl(collection, idOf(collection, record));
          return (
            <tr
              key={row.id}
              data-clickable={!!url}
              data-selected={row.getIsSelected()}
              onClick={event => url && open(event, url)}
            >
              {selection && (
                <td className="select-cell">
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`Select ${name}`}
                      checked={row.getIsSelected()}
                      disabled={!url}
                      onChange={row.getToggleSelectedHandler()}
                    />
                  </label>
                </td>
              )}
              {columns.map((attribute, index) => (
                <td
                  key={attribute.name}
                  className={
                    collection.nameFields.includes(attribute.name) ? 'name-cell' : cellClassOf(attribute)
                  }
                  tabIndex={row.index + index === 0 ? 0 : -1}
                  data-editable={!!url && isEditable[index]}
                  onKeyDown={onCellKey}
                >
                  <AttributeValue
                    attribute={attribute}
                    record={record}
                    rows={rows}
                    decimals={decimals[index]}
                    isCompact
                  />
                  {url && isEditable[index] && (
                    <button
                      className="cell-edit"
                      tabIndex={-1}
                      title={`Edit ${attribute.label}`}
                      onClick={({ currentTarget }) =>
                        editing.start(attribute, record, currentTarget.parentElement as HTMLTableCellElement)
                      }
                    />
                  )}
                </td>
              ))}
              <td className="row-actions">
                {url && rowAction?.(record)}
                {url && (
                  <Link to={url} className="button ghost icon" aria-label={`Open ${name}`} onClick={onOpen}>
                    <ChevronRight />
                  </Link>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
      {footer && (
        <tfoot>
          <tr>
            {selection && <td />}
            {footer(decimals)}
            <td className="row-actions" />
          </tr>
        </tfoot>
      )}
    </table>
  );
}
