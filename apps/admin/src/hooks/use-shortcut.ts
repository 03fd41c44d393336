import { useEffect, useEffectEvent } from 'react';

const active: string[] = [];

/** Whether the page on show uses this key. */
export const isShortcut = (key: string): boolean => active.includes(key);

/**
 * A global keyboard shortcut. `mod+` means Ctrl or ⌘. A key without it is ignored while the user is typing.
 */
export function useShortcut(shortcut: string, handler: () => void): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    if (`${hasModifier ? 'mod+' : ''}${event.key}` !== shortcut) return;
    const ignoredWithin = hasModifier
      ? '[role=dialog]'
      : 'input:not([type=checkbox]), textarea, select, [role=dialog], [role=menu]';
    if ((event.target as Element).closest(ignoredWithin)) return;
    event.preventDefault();
    handler();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    active.push(shortcut);
    return () => {
      removeEventListener('keydown', listener);
      active.splice(active.indexOf(shortcut), 1);
    };
  }, [shortcut]);
}
