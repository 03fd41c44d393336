import { type RefObject, useEffect, useRef } from 'react';

/** Given the element that has just got the focus, returns a function that finds what should take its place. */
type Locate = (focused: HTMLElement, container: HTMLElement) => () => HTMLElement | null | undefined;

/** Keeps the focus within a container when a refresh removes the element that has it. */
export function useKeptFocus<T extends HTMLElement>(locate: Locate): RefObject<T | null> {
  const ref = useRef<T>(null);
  useEffect(() => {
    const container = ref.current;
    if (!container) return undefined;
    let last: { element: HTMLElement; findHeir: ReturnType<Locate>; isLent?: boolean } | undefined;

    function track({ target }: FocusEvent): void {
      const element = target as HTMLElement;
      if (container?.contains(element)) last = { element, findHeir: locate(element, container) };
      else if (last && element.closest('[role=dialog], [role=menu], .toast')) last.isLent = true;
      else last = undefined;
    }

    function restore(): void {
      if (!last || document.activeElement !== document.body) return;
      if (!last.element.isConnected) last.findHeir()?.focus();
      else if (last.isLent) last.element.focus();
    }

    // It watches the whole page, since a dialog that was opened from a toast or another dialog has nothing to
    // return the focus to. While a modal one is open, the page is inert and cannot take the focus.
    const observer = new MutationObserver(restore);
    observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ['inert'] });
    addEventListener('focusin', track);
    return () => {
      observer.disconnect();
      removeEventListener('focusin', track);
    };
  }, [locate]);
  return ref;
}
