import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { InputProps } from './input-props';

interface Props extends Omit<InputProps, 'type'> {
  /** What a new item starts as. */
  blank: unknown;
  item(props: Omit<InputProps, 'type'>): ReactNode;
}

export function ListInput({ value, onChange, control, allowNull, blank, item }: Props): ReactNode {
  const items: unknown[] = Array.isArray(value) ? value : [];
  const { disabled, 'aria-invalid': _, ...group } = control;
  return (
    <div className="list-input" role="group" {...group}>
      {items.map((each, index) => (
        // Items keep state of their own, which must not pass to a neighbour when one is removed.
        <div className="row" key={`${items.length} ${index}`}>
          {item({
            value: each,
            control: { disabled, 'aria-label': `Item ${index + 1}` },
            onChange: next => onChange(items.with(index, next ?? blank)),
          })}
          <button
            type="button"
            className="button quiet icon"
            aria-label={`Remove item ${index + 1}`}
            disabled={disabled}
            onClick={() => onChange(items.toSpliced(index, 1))}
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
          onClick={() => onChange([...items, blank])}
        >
          <Plus /> Add an item
        </button>
        {allowNull && value !== undefined && items.length === 0 && (
          <>
            <span className="nothing">{value ? 'empty list' : 'null'}</span>
            <button type="button" className="button quiet" onClick={() => onChange(value ? null : [])}>
              {value ? 'Set null' : 'Set empty'}
            </button>
          </>
        )}
      </div>
    </div>
  );
}
