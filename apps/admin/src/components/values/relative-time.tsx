import { type ReactNode, useSyncExternalStore } from 'react';
import { formatRelative } from '../../lib/relative-time';

const REFRESH_INTERVAL = 30_000;

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, REFRESH_INTERVAL);
  return () => clearInterval(timer);
}

/** It stays true while the page is open. Where there is room, the exact time is beside it. */
export function RelativeTime({
  value,
  exact,
  isCompact,
}: {
  value: string;
  exact: string;
  isCompact?: boolean;
}): ReactNode {
  const text = useSyncExternalStore(subscribe, () => formatRelative(value, Date.now()));
  if (!text) return exact;
  return (
    <time dateTime={value} title={exact}>
      {text}
      {!isCompact && <small className="exact-time"> {exact}</small>}
    </time>
  );
}
