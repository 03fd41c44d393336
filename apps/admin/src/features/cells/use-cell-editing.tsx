import type { Row } from '@coppice/agent/contract';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Attribute, Collection } from '../../catalog/catalog';
import type { CellEditor, EditedCell } from './cell-editor';
import { editableAttributes } from './editable-attributes';

export interface CellEditing {
  canEdit(attribute: Attribute): boolean;
  /** Fetches the editor's script, so that no key that is typed has to wait for it. */
  prepare(): void;
  start(attribute: Attribute, record: Row, element: HTMLTableCellElement): void;
}

let LoadedEditor: typeof CellEditor | undefined;

async function loadEditor(): Promise<{ default: typeof CellEditor }> {
  LoadedEditor = (await import('./cell-editor')).CellEditor;
  return { default: LoadedEditor };
}

const LazyEditor = lazy(loadEditor);

/** The editable cell `step` places after this one, in reading order. */
function neighbourOf(cell: HTMLElement, step: number): HTMLElement {
  const cells = [...(cell.closest('tbody')?.querySelectorAll<HTMLElement>('[data-editable=true]') ?? [])];
  return cells[cells.indexOf(cell) + step] ?? cell;
}

/** Render `editor` outside the table, so that it outlasts a refresh that removes its row. */
export function useCellEditing(
  collection: Collection,
  segment: string,
  isStale: boolean,
): { editing: CellEditing; editor: ReactNode } {
  const [open, setOpen] = useState<{ cell: EditedCell; Editor: typeof CellEditor | typeof LazyEditor }>();
  const editable = editableAttributes(collection, segment);

  function close(cell: EditedCell, step = 0): void {
    // A save may end after its editor was closed, and another one opened.
    let wasOpen = false;
    // At once, so that a dialog about the write finds the focus on the cell, and returns it there.
    flushSync(() =>
      setOpen(current => {
        wasOpen = current?.cell === cell;
        return wasOpen ? undefined : current;
      }),
    );
    if (wasOpen) neighbourOf(cell.element, step).focus();
  }

  return {
    editing: {
      canEdit: attribute => editable.some(each => each === attribute),
      prepare: () => void (editable.length > 0 && !LoadedEditor && loadEditor().catch(() => undefined)),
      start(chosen, record, element) {
        const attribute = editable.find(each => each === chosen);
        // A lazy component suspends once even if its script is there, and keys typed meanwhile would be lost.
        if (attribute)
          setOpen({
            cell: { collection, attribute, record, element, isStale },
            Editor: LoadedEditor ?? LazyEditor,
          });
      },
    },
    editor: open && (
      <Suspense>
        <open.Editor cell={open.cell} onClose={step => close(open.cell, step)} />
      </Suspense>
    ),
  };
}
