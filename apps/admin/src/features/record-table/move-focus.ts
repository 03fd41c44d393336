import type { KeyboardEvent } from 'react';

const CONTROL = 'a, input, button:not(.cell-edit)';

function cellAt(body: Element, rowIndex: number, cellIndex: number): HTMLElement | undefined {
  return body.children[rowIndex]?.children[cellIndex] as HTMLElement | undefined;
}

/** A cell with a value takes the focus itself. Those at the ends of a row pass it to their last control. */
function focusTargetOf(cell: HTMLElement | undefined): HTMLElement | undefined {
  return cell?.hasAttribute('tabindex')
    ? cell
    : [...(cell?.querySelectorAll<HTMLElement>(CONTROL) ?? [])].at(-1);
}

function positionOf(element: Element): [row: number, cell: number] {
  return [element.closest('tr')?.sectionRowIndex ?? 0, element.closest('td')?.cellIndex ?? 0];
}

/** Moves the focus between the cells of a table's body with the arrow keys, Home and End. */
export function moveFocus(event: KeyboardEvent<HTMLTableSectionElement>): void {
  const body = event.currentTarget;
  const focused = event.target as HTMLElement;
  const [row, cell] = positionOf(focused);
  const values = body.rows[row].querySelectorAll<HTMLTableCellElement>('td[tabindex]');
  const next = {
    ArrowUp: cellAt(body, row - 1, cell),
    ArrowDown: cellAt(body, row + 1, cell),
    ArrowLeft: cellAt(body, row, cell - 1),
    ArrowRight: cellAt(body, row, cell + 1),
    Home: values[0],
    End: values[values.length - 1],
  }[event.key];
  // With Alt or ⌘, an arrow goes through the browser's history.
  if (!next || event.altKey || event.metaKey) return;
  event.preventDefault();
  // From a link or a button, go to its like in the next row.
  const index = [...(focused.closest('td')?.querySelectorAll(CONTROL) ?? [])].indexOf(focused);
  const like = /Up|Down/.test(event.key) && next.querySelectorAll<HTMLElement>(CONTROL)[index];
  (like || focusTargetOf(next))?.focus();
}

/** For `useKeptFocus`: the cell that comes to be in the same place. */
export function locateCell(focused: HTMLElement, body: HTMLElement): () => HTMLElement | undefined {
  const [row, cell] = positionOf(focused);
  return () => focusTargetOf(cellAt(body, Math.min(row, body.children.length - 1), cell));
}
