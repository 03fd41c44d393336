import { Popover, usePopoverStore } from '@ariakit/react';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { displayNameOf } from '../../catalog/records';
import { QueryFallback } from '../../components/query-fallback';
import { UnsavedChangesGuard } from '../record-form/unsaved-changes-guard';
import { CellForm } from './cell-form';
import { readField, type RecordField } from './field-write';
import './cell-editor.css';

export interface EditedCell extends RecordField {
  element: HTMLTableCellElement;
  /** The list was being read again, so what it showed may be from before the user's last write. */
  isStale: boolean;
}

interface Props {
  cell: EditedCell;
  /** `step` is 1 to go on to the next cell, and -1 for the one before. */
  onClose(step?: number): void;
}

/** Edits one value, in a box that lies over its cell. */
export function CellEditor({ cell, onClose }: Props): ReactNode {
  const { collection, attribute, record, element, isStale } = cell;
  const store = usePopoverStore({ open: true, placement: 'bottom-start' });
  useLayoutEffect(() => store.setAnchorElement(element), [store, element]);
  const [isDirty, setDirty] = useState(false);

  const shown = record[attribute.name];
  // A list gets only the beginning of a long value.
  const needsRead = isStale || (typeof shown === 'string' && shown.endsWith('…'));
  const whole = useQuery({
    queryKey: ['cell', useId()],
    queryFn: () => readField(cell),
    enabled: needsRead,
    staleTime: 'static',
    gcTime: 0,
  });
  const stored = needsRead ? whole.data : { value: shown };

  const corner = useRef<{ x: number; y: number }>(null);
  function getAnchorRect(): { x: number; y: number } | null {
    // A refresh may have removed the row.
    if (!element.isConnected) return corner.current;
    const { x, y } = element.getBoundingClientRect();
    return (corner.current = { x: Math.max(8, x - 8), y: y - 6 });
  }

  return (
    <Popover
      store={store}
      className="popover cell-editor"
      aria-label={`${attribute.label} of ${displayNameOf(collection, record)}`}
      modal
      backdrop={<div className="cell-editor-backdrop" />}
      preventBodyScroll={false}
      getAnchorRect={getAnchorRect}
      flip={false}
      overlap
      autoFocusOnShow={!stored}
      autoFocusOnHide={false}
      // A stray click does not lose what was typed.
      hideOnInteractOutside={!isDirty}
      onClose={event => {
        event.preventDefault();
        onClose();
      }}
    >
      {stored ? (
        <CellForm field={cell} stored={stored.value} onDirty={setDirty} onClose={onClose} />
      ) : (
        <QueryFallback query={whole} />
      )}
      {isDirty && <UnsavedChangesGuard isDirty onDiscard={onClose} />}
    </Popover>
  );
}
