import { type ReactNode, useId, useState } from 'react';
import { CheckboxGroup } from '../../../components/inputs/checkbox-group';
import { SelectInput } from '../../../components/inputs/select-input';
import { PopoverButton } from '../../../components/popover-button';
import { type Option, SearchList } from '../../../components/search-list';
import { isEqual } from '../../../lib/is-equal';
import { matchesSearch } from '../../../lib/labels';
import { isList, optionsOf, type WidgetProps } from './widget-props';

/** A select, or tick boxes for a list. */
export function PlainChoice({ field, ...props }: WidgetProps): ReactNode {
  const Input = isList(field) ? CheckboxGroup : SelectInput;
  return (
    <Input
      {...props}
      options={optionsOf(field) ?? []}
      allowNull={!field.isRequired && props.value !== undefined}
    />
  );
}

function ClearButton({ field, value, onChange }: WidgetProps): ReactNode {
  if (field.isRequired || field.isReadOnly || value === undefined) return null;
  return (
    <button
      type="button"
      className="input-group-button"
      aria-label={`Clear ${field.label}`}
      onClick={() => onChange(null)}
    >
      Clear
    </button>
  );
}

export function RadioGroup(props: WidgetProps): ReactNode {
  const { field, value, onChange, control } = props;
  const { disabled, ...group } = control;
  return (
    <div className="input-group">
      <div className="checkbox-group" role="radiogroup" {...group}>
        {optionsOf(field)?.map((option, index) => (
          <label key={index} className="checkbox-label">
            <input
              type="radio"
              name={control.id}
              disabled={disabled}
              checked={isEqual(option.value, value)}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      <ClearButton {...props} />
    </div>
  );
}

/** A dropdown with a search box: over its options, or with `search: 'dynamic'`, on the server. */
export function SearchableDropdown(props: WidgetProps): ReactNode {
  const { field, value, onChange, onSearch, control, placeholder } = props;
  const triggerId = useId();
  const [search, setSearch] = useState('');
  // A later search may no longer offer what was picked.
  const [picked, setPicked] = useState<Option<unknown>[]>([]);
  const isDynamic = field.search === 'dynamic';
  const options = optionsOf(field) ?? [];
  const chosen = value === undefined ? [] : [value].flat();
  const isChosen = (item: unknown): boolean => chosen.some(each => isEqual(each, item));
  const labelOf = (item: unknown): string =>
    [...options, ...picked].find(option => isEqual(option.value, item))?.label ?? String(item);

  function searchFor(text: string): void {
    if (isDynamic && text !== search) onSearch(text);
    setSearch(text);
  }

  function pick(item: unknown, close: () => void): void {
    setPicked([...picked, { label: labelOf(item), value: item }]);
    if (isList(field))
      return onChange(isChosen(item) ? chosen.filter(each => !isEqual(each, item)) : [...chosen, item]);
    onChange(item);
    close();
  }

  const unoffered = chosen
    .filter(item => isList(field) && !search && !options.some(option => isEqual(option.value, item)))
    .map(item => ({ label: labelOf(item), value: item }));
  return (
    <div className="input-group">
      <PopoverButton
        {...control}
        aria-labelledby={`${control['aria-labelledby']} ${triggerId}`}
        className="picker"
        label={field.label}
        onClick={() => searchFor('')}
        trigger={
          <span id={triggerId} className={chosen.length > 0 ? undefined : 'placeholder-text'}>
            {chosen.map(labelOf).join(', ') || placeholder || 'Choose…'}
          </span>
        }
      >
        {close => (
          <SearchList
            label="Search"
            options={[
              ...unoffered,
              ...options.filter(({ label }) => isDynamic || matchesSearch(label, search)),
            ]}
            isSelected={isList(field) ? isChosen : undefined}
            onSearch={searchFor}
            onPick={item => pick(item, close)}
          />
        )}
      </PopoverButton>
      <ClearButton {...props} />
    </div>
  );
}

export function Dropdown(props: WidgetProps): ReactNode {
  const { search } = props.field;
  const hasSearch = search === 'static' || search === 'dynamic' || props.field.widget === 'UserDropdown';
  return hasSearch || isList(props.field) ? <SearchableDropdown {...props} /> : <PlainChoice {...props} />;
}
