import type { ReactNode } from 'react';

/** Without an `href` it is text. A web page opens in a new tab, and is not told where the user came from. */
export function ExternalLink({ href, children }: { href?: string; children: ReactNode }): ReactNode {
  if (!href) return children;
  return (
    <a href={href} target={href.startsWith('http') ? '_blank' : undefined} rel="noopener noreferrer">
      {children}
    </a>
  );
}
