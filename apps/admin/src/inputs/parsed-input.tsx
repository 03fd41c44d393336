import { isSafeNumber } from 'lossless-json';
import type { ChangeEvent, ReactNode } from 'react';
import { type InputProps, placeholderOf, Problem } from './input-props';
import { useSpelling } from './use-spelling';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

function readJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    const inexact = text.match(STRING_OR_NUMBER)?.find(token => token[0] !== '"' && !isSafeNumber(token));
    return inexact ? new Problem(`would lose digits of ${inexact}: put it in quotes`, text) : value;
  } catch {
    return new Problem('is not valid JSON', text);
  }
}

/** Text that is never turned into a JavaScript number or date on its way, or else JSON. No text means null. */
export function ParsedInput(props: InputProps & { isJson?: boolean; inputType?: string }): ReactNode {
  const { type, value, onChange, control, isJson, inputType } = props;
  const spelled =
    value instanceof Problem
      ? value.text
      : value == null
        ? ''
        : isJson
          ? JSON.stringify(value, null, 2)
          : String(value);
  const [text, keep] = useSpelling(value, spelled);
  const shared = {
    ...control,
    value: text,
    placeholder: placeholderOf(props),
    spellCheck: false,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
      const typed = target.value.trim();
      const next = typed === '' ? null : isJson ? readJson(typed) : typed;
      keep(target.value, next);
      onChange(next);
    },
  };
  if (isJson) return <textarea {...shared} className="code" rows={3} />;
  const className = type.columnType === 'Uuid' ? 'code' : 'short';
  return (
    <input {...shared} className={className} type={inputType} step={inputType && 1} autoComplete="off" />
  );
}
