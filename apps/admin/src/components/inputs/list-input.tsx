import { ArrowUp, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { InputProps } from './input-props';

interface Props extends Omit<InputProps, 'type'> {
  /** The initial value of a new item. */
  emptyItem: unknown;
  canReorder?: boolean;
  renderItem(props: Omit<InputProps, 'type'>): ReactNode;
}

export function ListInput({
  value,
  onChange,
  control,
  allowNull,
  emptyItem,
  canReorder,
  renderItem,
}: Props): ReactNode {
  const items: unknown[] = Array.isArray(value) ? value : [];
  const { disabled, 'aria-invalid': _, ...group } = control;
  // The item that was just added takes the focus.
  const [added, setAdded] = useState<number>();
  return (
    <div className="list-input" role="group" {...group}>
      {items.map((each, index) => (
        // The length is in the key so that removing an item remounts the rest: none inherits a neighbour's
        // state.
        <div className="row" key={`${items.length} ${index}`}>
          {renderItem({
            value: each,
            control: { disabled, autoFocus: index === added, 'aria-label': `Item ${index + 1}` },
            onChange: next => onChange(items.with(index, next ?? emptyItem)),
          })}
          {canReorder && items.length > 1 && (
            <button
              type="button"
              className="button ghost icon"
              aria-label={`Move item ${index + 1} up`}
              disabled={disabled || index === 0}
              onClick={() => onChange(items.with(index - 1, each).with(index, items[index - 1]))}
            >
              <ArrowUp />
            </button>
          )}
          <button
            type="button"
            className="button ghost icon"
            aria-label={`Remove item ${index + 1}`}
            disabled={disabled}
            onClick={() => {
              setAdded(undefined);
              onChange(items.toSpliced(index, 1));
            }}
          >
            <X />
          </button>
        </div>
      ))}
      <div className="row">
        <button
          type="button"
          className="button"
          disabled={disabled}
          onClick={() => {
            setAdded(items.length);
            onChange([...items, emptyItem]);
          }}
        >
          <Plus /> Add an item
        </button>
        {allowNull && value !== undefined && items.length === 0 && (
          <>
            <span className="placeholder-text">{value ? 'empty list' : 'null'}</span>
            <button type="button" className="button ghost" onClick={() => onChange(value ? null : [])}>
              {value ? 'Set null' : 'Set empty'}
            </button>
          </>
        )}
      </div>
    </div>
  );
}
