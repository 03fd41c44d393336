import type { AgentDisplay } from '@coppice/agent/contract';
import type { ReactNode } from 'react';

export const titleOf = (display?: AgentDisplay): string => display?.title ?? 'Coppice';

/** The application's logo at `src`, or else a coppiced tree, with several stems from one cut trunk. */
export function Logo({ size = 24, src }: { size?: number; src?: string }): ReactNode {
  if (src) return <img className="logo" height={size} src={src} alt="" />;
  return (
    <svg className="logo" width={size} height={size} viewBox="0 0 24 24" aria-hidden>
      <path
        d="M7 22h10M12 22V8M10.500 22c0-4-1.500-7-4.300-9.500M13.500 22c0-4 1.500-7 4.300-9.500"
        fill="none"
        stroke="currentColor"
        strokeWidth="1.400"
        strokeLinecap="round"
      />
      <path
        d="M12 1c2.600 2.500 2.600 5.500 0 8-2.600-2.500-2.600-5.500 0-8ZM1.500 7.500c3.500.3 5.300 2.300 5.200 5.500-3.200-.1-5-2-5.200-5.500ZM22.500 7.500c-3.500.3-5.300 2.300-5.200 5.500 3.200-.1 5-2 5.200-5.500Z"
        fill="currentColor"
      />
    </svg>
  );
}
