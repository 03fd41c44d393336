import { type ReactNode, useState } from 'react';
import { BLANK_LEAF, BranchEditor } from './branch-editor';
import { type Branch, type Leaf, leavesOf, printTree, prune, readTree } from './conditions';
import type { FilterField } from './filter-fields';
import { operatorOf } from './operators';

interface Props {
  fields: readonly FilterField[];
  filter: string;
  onApply(filter: string): void;
  onClose(): void;
}

function lacksValue({ operator, value }: Leaf): boolean {
  const values = [value].flat();
  return (
    operatorOf(operator).operand !== 'none' && (values.length === 0 || values.some(each => each == null))
  );
}

export function FilterPanel({ fields, filter, onApply, onClose }: Props): ReactNode {
  const [draft, setDraft] = useState<Branch>(
    () => readTree(filter) ?? { aggregator: 'And', conditions: [BLANK_LEAF] },
  );
  const [wasTried, setTried] = useState(false);
  const tree = prune(draft);
  const unfinished = leavesOf(tree).find(lacksValue);

  return (
    <form
      className="filter-panel"
      aria-label="Filter"
      onSubmit={event => {
        event.preventDefault();
        setTried(true);
        if (!unfinished) onApply(printTree(tree));
      }}
    >
      <BranchEditor fields={fields} branch={draft} onChange={setDraft} />
      <div className="row end">
        {wasTried && unfinished && (
          <p className="field-error" role="alert">
            {fields.find(({ name }) => name === unfinished.field)?.label} needs a value.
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
