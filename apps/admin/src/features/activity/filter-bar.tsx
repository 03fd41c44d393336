import { type ReactNode, useId, useState } from 'react';
import { useCatalog } from '../../hooks/use-catalog';
import { useOnChange } from '../../hooks/use-on-change';
import { toInstant, toLocal } from '../../lib/dates';
import { type Filters, hasFilters, NO_FILTERS } from './filters';

const KINDS = { create: 'Create', update: 'Update', delete: 'Delete', import: 'Import', revert: 'Undo' };
const HOUR_MS = 3_600_000;

interface InputProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** An input that reports its text on Enter or when it is left, so that half a name or a date is never looked for. */
function DraftInput({
  label,
  value,
  onChange,
  ...rest
}: InputProps & { type?: string; list?: string; max?: string; placeholder?: string }): ReactNode {
  const [draft, setDraft] = useState(value);
  useOnChange(value, () => setDraft(value));
  const commit = (): void => void (draft !== value && onChange(draft.trim()));
  return (
    <label className="stacked-label">
      {label}
      <input
        {...rest}
        value={draft}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
    </label>
  );
}

function TimeInput({ label, value, onChange }: InputProps): ReactNode {
  return (
    <DraftInput
      label={label}
      type="datetime-local"
      max="2999-12-31T23:59"
      value={toLocal(value)?.clock.slice(0, 16) ?? ''}
      onChange={clock => onChange(toInstant({ clock, fraction: '' }) ?? '')}
    />
  );
}

function Choice({
  label,
  value,
  onChange,
  options,
}: InputProps & { options: [string, string][] }): ReactNode {
  const id = useId();
  // The address may name what is not on offer, such as an action that has been removed.
  const all = new Map([['', 'Any'], ...options]);
  if (!all.has(value)) all.set(value, value);
  return (
    <div className="stacked-label">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value)}>
        {[...all].map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface Props {
  filters: Filters;
  /** Those seen so far, to suggest. */
  people: readonly string[];
  onChange(changed: Partial<Filters>): void;
}

export function FilterBar({ filters, people, onChange }: Props): ReactNode {
  const collections = [...useCatalog().collections.values()];
  const peopleId = useId();
  const actions = collections.flatMap(({ actions }) => Object.keys(actions)).sort();
  const bind = (name: keyof Filters): Omit<InputProps, 'label'> => ({
    value: filters[name],
    onChange: value => onChange({ [name]: value }),
  });

  return (
    <div className="activity-filters" role="search" aria-label="Filters">
      <DraftInput label="Person" placeholder="Email or id" list={peopleId} {...bind('person')} />
      <datalist id={peopleId}>
        {people.map(person => (
          <option key={person} value={person} />
        ))}
      </datalist>
      <Choice
        label="Collection"
        options={collections.map(({ name, label }) => [name, label])}
        {...bind('collection')}
      />
      <Choice
        label="Action"
        options={[...Object.entries(KINDS), ...actions.map((name): [string, string] => [name, name])]}
        {...bind('action')}
      />
      <TimeInput label="From" {...bind('since')} />
      <TimeInput label="Until" {...bind('until')} />
      <div className="row">
        <button
          className="button"
          onClick={() => onChange({ since: new Date(Date.now() - HOUR_MS).toISOString(), until: '' })}
        >
          Last hour
        </button>
        <button
          className="button ghost"
          aria-disabled={!hasFilters(filters)}
          onClick={() => onChange(NO_FILTERS)}
        >
          Clear
        </button>
      </div>
    </div>
  );
}
