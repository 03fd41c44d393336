import { flushSync } from 'react-dom';

/** Whether the key types a character. AltGr is reported as Ctrl and Alt on Windows. */
export function isCharacterKey(event: KeyboardEvent): boolean {
  const isCommand = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  return [...event.key].length === 1 && !isCommand;
}

const isTextBox = (element: unknown): element is HTMLInputElement | HTMLTextAreaElement =>
  element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;

function enterText(control: Element, text: string): void {
  if (control instanceof HTMLSelectElement) {
    const index = [...control.options].findIndex(({ label }) =>
      label.toLowerCase().startsWith(text.toLowerCase()),
    );
    if (index >= 0) control.selectedIndex = index;
  } else if (isTextBox(control) && control.selectionStart !== null) {
    control.setRangeText(text, 0, control.value.length, 'end');
  }
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

/**
 * Opens an editor for a typed character, which replaces the text of the control that gets the focus. If that control
 * has yet to load, what is typed meanwhile is kept for it, with a final Enter or Tab.
 */
export function typeAhead(first: KeyboardEvent, open: () => void): void {
  flushSync(open);
  const focused = document.activeElement;
  // The browser sends the character on to a control that has the focus by now.
  if (isTextBox(focused)) return focused.select();
  if (focused instanceof HTMLSelectElement) return;

  first.preventDefault();
  let text = first.key;
  let last: KeyboardEvent | undefined;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };

  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape') return listening.abort();
    if (!isCharacterKey(event) && !['Backspace', 'Enter', 'Tab'].includes(event.key)) return;
    if (event.key === 'Enter' || event.key === 'Tab') last ??= event;
    else if (!last) text = event.key === 'Backspace' ? text.slice(0, -1) : text + event.key;
    event.preventDefault();
    event.stopPropagation();
  }

  function onFocus(): void {
    const control = document.activeElement;
    if (listening.signal.aborted || !(control instanceof HTMLElement)) return;
    if (control.matches('.picker[aria-expanded=false]')) return control.click();
    if (!control.matches('input, textarea, select')) return;
    listening.abort();
    enterText(control, text);
    if (!last) return;
    const replay = new KeyboardEvent('keydown', {
      key: last.key,
      shiftKey: last.shiftKey,
      bubbles: true,
      cancelable: true,
    });
    setTimeout(() => control.dispatchEvent(replay));
  }

  addEventListener('keydown', onKey, options);
  addEventListener('pointerdown', () => listening.abort(), options);
  addEventListener('popstate', () => listening.abort(), options);
  // After the editor has finished selecting the control's text.
  addEventListener('focusin', () => queueMicrotask(onFocus), options);
  onFocus();
}
