import { type ReactNode, useState } from 'react';
import { formatCount } from '../../lib/labels';

const STEP = 50;

/** How many of a card's items to render, and the button that shows more of them. */
export function useShownCount(total: number, initial: number): { count: number; showMore: ReactNode } {
  const [count, setCount] = useState(initial);
  const remaining = total - count;
  return {
    count,
    showMore: remaining > 0 && (
      <button type="button" className="show-more" onClick={() => setCount(count + STEP)}>
        Show {remaining > STEP ? `${STEP} more of ${formatCount(remaining)}` : `${remaining} more`}
      </button>
    ),
  };
}
