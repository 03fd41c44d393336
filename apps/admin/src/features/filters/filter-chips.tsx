import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Collection } from '../../catalog/catalog';
import { describeCondition, fixedValues } from './describe-condition';
import { printFilter } from './filter-text';
import { readFilter } from './read-filter';

interface Props {
  collection: Collection;
  filter: string;
  onEdit(): void;
  onChange(filter: string): void;
}

/** Describes the active filter, with one removable chip for each condition of a top-level And. */
export function FilterChips({ collection, filter, onEdit, onChange }: Props): ReactNode {
  const tree = readFilter(collection, filter);
  const chips =
    tree?.aggregator === 'And'
      ? tree.conditions.map((condition, index) => ({
          text: describeCondition(collection, condition, fixedValues(tree)),
          filterWithout: printFilter({ ...tree, conditions: tree.conditions.toSpliced(index, 1) }),
        }))
      : [{ text: tree ? describeCondition(collection, tree) : <code>{filter}</code>, filterWithout: '' }];

  return (
    <ul className="chips" aria-label="Filter in use">
      {chips.map(({ text, filterWithout }, index) => (
        <li key={index}>
          <button onClick={onEdit}>{text}</button>
          <button aria-label="Remove this filter" onClick={() => onChange(filterWithout)}>
            <X />
          </button>
        </li>
      ))}
    </ul>
  );
}
