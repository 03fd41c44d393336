import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'react-router';

type ToastAction = { label: string; to: string } | { label: string; onClick(): void };

interface Toast {
  message: string;
  actions: readonly ToastAction[];
}

const TOAST_DURATION_MS = 7000;
const DURATION_WITH_ACTIONS_MS = 15_000;
let show: ((toast: Toast | undefined) => void) | undefined;

export function toast(message: string, actions: Toast['actions'] = []): void {
  show?.({ message, actions });
}

export function dismissToast(): void {
  show?.(undefined);
}

export function Toasts(): ReactNode {
  const [current, setCurrent] = useState<Toast>();
  const undo = current?.actions.find(({ label }) => label === 'Undo');
  // Without it, the keyboard would have to tab through the rest of the page. In a text box, the key is the browser's.
  useEffect(() => {
    if (!undo || 'to' in undo) return undefined;
    const listener = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== 'z' || event.shiftKey) return;
      if ((event.target as Element).closest('input:not([type=checkbox]), textarea, [role=dialog]')) return;
      event.preventDefault();
      dismissToast();
      undo.onClick();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [undo]);
  useEffect(() => {
    show = setCurrent;
    if (!current) return undefined;
    // It stays while the pointer or the focus is on it.
    const timer = setInterval(
      () => document.querySelector('.toast:is(:hover, :focus-within)') || dismissToast(),
      current.actions.length > 0 ? DURATION_WITH_ACTIONS_MS : TOAST_DURATION_MS,
    );
    return () => clearInterval(timer);
  }, [current]);

  return (
    <div className="toasts" role="status">
      {current && (
        <div className="toast">
          <span>{current.message}</span>
          <div className="toast-actions" onClick={dismissToast}>
            {current.actions.map(action =>
              'to' in action ? (
                <Link key={action.label} to={action.to}>
                  {action.label}
                </Link>
              ) : (
                <button key={action.label} onClick={action.onClick}>
                  {action.label}
                </button>
              ),
            )}
            <button className="toast-dismiss" aria-label="Dismiss">
              <X />
            </button>
          </div>
        </div>
      )}
    </div>
  );
}
