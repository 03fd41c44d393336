import { Minus, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Change } from '../api/types';

export const PAST = { create: 'created', update: 'updated', delete: 'deleted' };
const ICONS = { create: Plus, update: Pencil, delete: Minus };

/** A knot on the stem that runs down a list of changes. */
export function ChangeMark({ action }: Pick<Change, 'action'>): ReactNode {
  const Icon = ICONS[action];
  return (
    <span className={`knot ${action}`}>
      <Icon />
    </span>
  );
}
