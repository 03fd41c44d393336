import type { ChangeJson } from '@coppice/agent/contract';
import { Minus, Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { create: Plus, update: Pencil, delete: Minus };

/** The icon of a create, update or delete, as a marker on the timeline. */
export function ChangeIcon({ action }: Pick<ChangeJson, 'action'>): ReactNode {
  const Icon = ICONS[action];
  return (
    <span className={`timeline-marker ${action}`}>
      <Icon />
    </span>
  );
}
