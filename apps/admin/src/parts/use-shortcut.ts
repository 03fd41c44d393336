import { useEffect, useEffectEvent } from 'react';

/** `mod+` stands for Ctrl or ⌘. A bare key is left alone while it is being typed into something. */
export function useShortcut(shortcut: string, act: () => void): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    if (`${hasModifier ? 'mod+' : ''}${event.key}` !== shortcut) return;
    const busy = hasModifier
      ? '[role=dialog]'
      : 'input:not([type=checkbox]), textarea, select, [role=dialog], [role=menu]';
    if ((event.target as Element).closest(busy)) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
