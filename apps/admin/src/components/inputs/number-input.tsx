import { type ReactNode, useState } from 'react';
import { readNumber, spellNumber } from '../../lib/typed-numbers';
import { type InputProps, InvalidInput, placeholderOf } from './input-props';
import { useRawInput } from './use-raw-input';

interface Props extends Omit<InputProps, 'type'> {
  /** Between the value and the digits on show, where they differ. `fromDigits` may return an `InvalidInput`. */
  toDigits?(value: unknown): string;
  fromDigits?(digits: string, typed: string): unknown;
}

/**
 * Edits a number in the browser's locale, and gives its digits as a string, so that JavaScript never rounds them. It
 * is a text box, since a native number input silently drops a separator that it does not expect.
 */
export function NumberInput({ toDigits = String, fromDigits = String, ...props }: Props): ReactNode {
  const { value, onChange, control } = props;
  const show = (given: unknown): string =>
    given instanceof InvalidInput ? given.text : given == null ? '' : spellNumber(toDigits(given));
  const [text, setRaw] = useRawInput(value ?? null, show(value));
  const [initialValue] = useState(value);

  function parse(typed: string): unknown {
    if (typed === '') return null;
    // Typing the first text again is no edit, even if the database holds something that is not a number.
    if (typed === show(initialValue)) return initialValue;
    const read = readNumber(typed);
    return 'problem' in read ? new InvalidInput(read.problem, typed) : fromDigits(read.digits, typed);
  }

  return (
    <input
      {...control}
      className="short"
      value={text}
      placeholder={placeholderOf(props)}
      spellCheck={false}
      autoComplete="off"
      onChange={({ target }) => {
        const next = parse(target.value.trim());
        setRaw(target.value, next);
        onChange(next);
      }}
    />
  );
}
