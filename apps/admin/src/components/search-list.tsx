import { Combobox, ComboboxItem, ComboboxList, ComboboxProvider } from '@ariakit/react';
import { Check } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';

export interface Option<T> {
  label: string;
  hint?: string;
  /** A second line, under the label. */
  detail?: string;
  value: T;
}

export interface SearchListProps<T> {
  label: string;
  options: readonly Option<T>[];
  /** Replaces the default message about there being no options, or too many. */
  status?: string;
  maxOptions?: number;
  /** The options for the typed text have yet to arrive. Enter then picks the first one when they do. */
  isPending?: boolean;
  onSearch(text: string): void;
  /** Makes it a list of which several options can be selected. */
  isSelected?(value: T): boolean;
  onPick(value: T): void;
}

const DEFAULT_MAX_OPTIONS = 50;

export function SearchList<T>({
  label,
  options,
  status,
  maxOptions = DEFAULT_MAX_OPTIONS,
  isPending,
  onSearch,
  isSelected,
  onPick,
}: SearchListProps<T>): ReactNode {
  const picksFirst = useRef(false);
  useEffect(() => {
    if (!picksFirst.current || (isPending && options.length === 0)) return;
    picksFirst.current = false;
    if (options.length > 0) onPick(options[0].value);
  });

  function onKeyDown(event: KeyboardEvent): void {
    // Ariakit marks the first option a frame after it arrives.
    const isEarly =
      options.length > 0 ? !event.currentTarget.getAttribute('aria-activedescendant') : isPending;
    picksFirst.current = false;
    if (event.key !== 'Enter' || event.nativeEvent.isComposing || !isEarly) return;
    event.preventDefault();
    if (options.length > 0) onPick(options[0].value);
    else picksFirst.current = true;
  }

  const statusText =
    status ??
    (options.length === 0 ? 'Nothing matches.' : options.length > maxOptions && 'Type to find others.');
  return (
    <div className="search-list">
      <ComboboxProvider open includesBaseElement={false} setValue={onSearch}>
        <Combobox
          aria-label={label}
          placeholder={`${label}…`}
          autoSelect="always"
          autoFocus
          onKeyDown={onKeyDown}
        />
        <ComboboxList aria-label={label} aria-multiselectable={isSelected && true} alwaysVisible>
          {options.slice(0, maxOptions).map((option, index) => (
            <ComboboxItem
              key={`${index} ${option.label}`}
              aria-selected={isSelected?.(option.value)}
              focusOnHover
              blurOnHoverEnd={false}
              hideOnClick={false}
              setValueOnClick={false}
              onClick={() => onPick(option.value)}
            >
              {isSelected && <Check className="option-check" />}
              <span>
                {option.label}
                {option.detail && <small className="option-detail"> {option.detail}</small>}
              </span>{' '}
              {option.hint && <small>{option.hint}</small>}
            </ComboboxItem>
          ))}
        </ComboboxList>
      </ComboboxProvider>
      <p role="status">{statusText}</p>
    </div>
  );
}
