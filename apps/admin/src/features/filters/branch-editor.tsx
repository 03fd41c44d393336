import { Plus, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { Collection } from '../../catalog/catalog';
import { inSentence } from '../../lib/labels';
import { type Branch, type Condition, EMPTY_LEAF, isBranch, isQuantified } from './conditions';
import { fieldAlong, isToMany } from './filter-fields';
import { LeafEditor } from './leaf-editor';

const MAX_DEPTH = 2;

interface Props {
  collection: Collection;
  /** How many more relations a path may cross. */
  maxHops: number;
  label: string;
  branch: Branch;
  depth?: number;
  onChange(branch: Branch): void;
}

/** Edits an And or Or group of conditions, which may contain further groups, and conditions on related records. */
export function BranchEditor({ label, branch, depth = 0, onChange, ...scope }: Props): ReactNode {
  const addButton = useRef<HTMLButtonElement>(null);
  const { aggregator, conditions } = branch;
  const set = (next: Condition[]): void => onChange({ aggregator, conditions: next });
  const group: Branch = { aggregator: aggregator === 'And' ? 'Or' : 'And', conditions: [EMPTY_LEAF] };

  function renderRelated(condition: Condition, replace: (next: Condition) => void): ReactNode {
    if (!isQuantified(condition) || !condition.value) return null;
    const field = fieldAlong(scope.collection, condition.field);
    return (
      isToMany(field) && (
        <div className="related-conditions">
          <BranchEditor
            key={field.name}
            collection={field.toMany.target}
            maxHops={scope.maxHops - field.name.split(':').length}
            label={`Conditions on ${inSentence(field.toMany.label)}`}
            branch={condition.value}
            depth={Math.max(depth, 1)}
            onChange={value => replace({ ...condition, value })}
          />
        </div>
      )
    );
  }

  return (
    <div className="condition-group" role="group" aria-label={label}>
      {conditions.map((condition, index) => {
        const replace = (next: Condition): void => set(conditions.with(index, next));
        return (
          <div className="condition" key={index}>
            {index === 1 ? (
              <select
                className="aggregator"
                aria-label="Join by"
                value={aggregator}
                onChange={({ target }) =>
                  onChange({ conditions, aggregator: target.value as Branch['aggregator'] })
                }
              >
                <option value="And">and</option>
                <option value="Or">or</option>
              </select>
            ) : (
              <span className="aggregator">{index === 0 ? 'Where' : aggregator.toLowerCase()}</span>
            )}
            {isBranch(condition) ? (
              <BranchEditor
                {...scope}
                label="Group of conditions"
                branch={condition}
                depth={depth + 1}
                onChange={replace}
              />
            ) : (
              <LeafEditor {...scope} leaf={condition} onChange={replace} />
            )}
            <button
              type="button"
              className="button ghost icon"
              aria-label={isBranch(condition) ? 'Remove the group' : 'Remove the condition'}
              onClick={() => {
                set(conditions.toSpliced(index, 1));
                addButton.current?.focus();
              }}
            >
              <X />
            </button>
            {renderRelated(condition, replace)}
          </div>
        );
      })}
      <div className="row">
        <button
          ref={addButton}
          type="button"
          className="button ghost"
          onClick={() => set([...conditions, EMPTY_LEAF])}
        >
          <Plus /> Add a condition
        </button>
        {depth < MAX_DEPTH && (
          <button type="button" className="button ghost" onClick={() => set([...conditions, group])}>
            <Plus /> Add a group
          </button>
        )}
      </div>
    </div>
  );
}
