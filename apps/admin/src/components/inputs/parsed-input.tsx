import { isSafeNumber } from 'lossless-json';
import type { ChangeEvent, ReactNode } from 'react';
import { type InputProps, InvalidInput, placeholderOf } from './input-props';
import { useRawInput } from './use-raw-input';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    const inexact = text.match(STRING_OR_NUMBER)?.find(token => token[0] !== '"' && !isSafeNumber(token));
    return inexact ? new InvalidInput(`would lose digits of ${inexact}: put it in quotes`, text) : value;
  } catch {
    return new InvalidInput('is not valid JSON', text);
  }
}

/** Edits JSON, or a date or UUID as a string. An empty input means null. */
export function ParsedInput(props: InputProps & { isJson?: boolean; inputType?: string }): ReactNode {
  const { type, value, onChange, control, isJson, inputType } = props;
  const formatted =
    value instanceof InvalidInput
      ? value.text
      : value == null
        ? ''
        : isJson
          ? JSON.stringify(value, null, 2)
          : String(value);
  const [text, setRaw] = useRawInput(value, formatted);
  const shared = {
    ...control,
    value: text,
    placeholder: placeholderOf(props),
    spellCheck: false,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      const typed = target.value.trim();
      const next = typed === '' ? null : isJson ? parseJson(typed) : typed;
      setRaw(target.value, next);
      onChange(next);
    },
  };
  if (isJson) return <textarea {...shared} className="code" rows={3} />;
  const className = type.columnType === 'Uuid' ? 'code' : 'short';
  return (
    <input {...shared} className={className} type={inputType} step={inputType && 1} autoComplete="off" />
  );
}
