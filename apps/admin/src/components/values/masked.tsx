import { type ReactNode, useState } from 'react';
import type { Attribute } from '../../catalog/catalog';
import { MASK } from '../../lib/format';

interface Props {
  attribute: Attribute;
  value: unknown;
  children: ReactNode;
}

/** Keeps the value of a column that looks secret out of the page until the user asks for it. */
export function Masked({ attribute: { label, column }, value, children }: Props): ReactNode {
  // Holds the value itself, so that another one in its place is masked again.
  const [revealed, setRevealed] = useState<unknown>();
  if (!column?.looksSecret || value == null || value === '') return children;
  const isShown = revealed === value;
  const verb = isShown ? 'Hide' : 'Show';
  return (
    <>
      {isShown ? children : MASK}{' '}
      <button
        type="button"
        className="link-button"
        aria-label={`${verb} ${label}`}
        onClick={() => setRevealed(isShown ? undefined : value)}
      >
        {verb}
      </button>
    </>
  );
}
