import { useMutation } from '@tanstack/react-query';
import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { Collection } from '../../catalog/catalog';
import { recordUrl } from '../../catalog/page-urls';
import { toast } from '../../components/toasts';
import { useShortcut } from '../../hooks/use-shortcut';
import { canStep, type Direction, findNeighbour } from './trail';

const BUTTONS = [
  { direction: 'previous', label: 'Previous record', key: 'K', Icon: ChevronUp },
  { direction: 'next', label: 'Next record', key: 'J', Icon: ChevronDown },
] as const;

/** Goes through the list from which the record was opened. Without such a list it shows nothing. */
export function RecordSteps({ collection, id }: { collection: Collection; id: string }): ReactNode {
  const navigate = useNavigate();
  const pressed: unknown = useLocation().state;
  const finding = useMutation({
    mutationFn: (direction: Direction) => findNeighbour(collection, id, direction),
  });

  function step(direction: Direction): void {
    if (finding.isPending || !canStep(collection, id, direction)) return;
    // These callbacks do not run if the user has left the page meanwhile.
    finding.mutate(direction, {
      onSuccess(found) {
        if (found === undefined) return toast(`There is no ${direction} record.`);
        // Replacing the address lets the back button return to the list.
        void navigate(recordUrl(collection, found), { replace: true, state: direction });
      },
      onError: error => toast(error.message),
    });
  }
  useShortcut('k', () => step('previous'));
  useShortcut('j', () => step('next'));

  if (!BUTTONS.some(({ direction }) => canStep(collection, id, direction))) return null;
  return BUTTONS.map(({ direction, label, key, Icon }) => (
    <button
      key={direction}
      className="button ghost icon"
      aria-label={label}
      title={`${label} (${key})`}
      aria-keyshortcuts={key}
      aria-disabled={!canStep(collection, id, direction)}
      // Each record gets a new page, on which the same button must have the focus.
      autoFocus={pressed === direction}
      onClick={() => step(direction)}
    >
      <Icon />
    </button>
  ));
}
