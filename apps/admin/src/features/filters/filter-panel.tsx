import { type ReactNode, useState } from 'react';
import type { Collection } from '../../catalog/catalog';
import { inputErrorOf } from '../../components/inputs/input-props';
import { useCatalog } from '../../hooks/use-catalog';
import { BranchEditor } from './branch-editor';
import { type Branch, type Condition, EMPTY_BRANCH, isBranch, isQuantified, prune } from './conditions';
import { fieldAlong, isToMany } from './filter-fields';
import { printFilter } from './filter-text';
import { operatorOf } from './operators';
import { readFilter } from './read-filter';

interface Props {
  collection: Collection;
  filter: string;
  onApply(filter: string): void;
  onClose(): void;
}

/** What is wrong with the first condition that cannot be applied. */
function problemOf(collection: Collection, condition: Condition): string | undefined {
  if (isBranch(condition)) return condition.conditions.map(each => problemOf(collection, each)).find(Boolean);
  const field = fieldAlong(collection, condition.field);
  const label = field?.label ?? condition.field;
  if (isQuantified(condition)) {
    if (!condition.value) return condition.operator === 'Every' ? `${label} needs a condition.` : undefined;
    return isToMany(field) ? problemOf(field.toMany.target, condition.value) : undefined;
  }
  const inputError = inputErrorOf(condition.value);
  if (inputError) return `${label} ${inputError}.`;
  const values = [condition.value].flat();
  const lacksValue = values.length === 0 || values.some(each => each == null);
  return lacksValue && operatorOf(condition.operator).operand !== 'none'
    ? `${label} needs a value.`
    : undefined;
}

export function FilterPanel({ collection, filter, onApply, onClose }: Props): ReactNode {
  const { pathDepth } = useCatalog().limits;
  const [edited, setEdited] = useState<Branch>(() => readFilter(collection, filter) ?? EMPTY_BRANCH);
  const [wasSubmitted, setSubmitted] = useState(false);
  const tree = prune(edited);
  const problem = problemOf(collection, tree);

  return (
    <form
      className="filter-panel"
      aria-label="Filter"
      onSubmit={event => {
        event.preventDefault();
        setSubmitted(true);
        if (!problem) onApply(printFilter(tree));
      }}
    >
      <BranchEditor
        collection={collection}
        maxHops={pathDepth}
        label="Conditions"
        branch={edited}
        onChange={setEdited}
      />
      <div className="row end">
        {wasSubmitted && problem && (
          <p className="field-error" role="alert">
            {problem}
          </p>
        )}
        <button type="button" className="button" onClick={onClose}>
          Cancel
        </button>
        <button className="button primary">Apply</button>
      </div>
    </form>
  );
}
