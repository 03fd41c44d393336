import { isRecord } from '@coppice/core';
import { printKey, printText } from '@coppice/customizer';

const WIDTH = 110;
const INDENT = '  ';

const entriesOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, part]) => part !== undefined);

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value)) return typeof value === 'string' ? printText(value) : String(value);
  const members = entriesOf(value).map(([key, part]) => `${printKey(key)}: ${inline(part)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

const indent = (lines: readonly string[]): string[] => lines.map(line => INDENT + line);

/** A value between two texts, on one line if that fits, and otherwise with each member on its own. */
function printBetween(before: string, value: unknown, after: string, width: number): string[] {
  const line = before + inline(value) + after;
  if (line.length <= width || typeof value !== 'object' || value === null) return [line];
  const isList = Array.isArray(value);
  const members = entriesOf(value).flatMap(([key, part]) =>
    printBetween(isList ? '' : `${printKey(key)}: `, part, ',', width - INDENT.length),
  );
  return [before + (isList ? '[' : '{'), ...indent(members), (isList ? ']' : '}') + after];
}

/** The lines of a statement that calls a function, laid out as Prettier would at `depth` levels of indentation. */
export function printCall(callee: string, args: readonly unknown[], depth: number): string[] {
  const width = WIDTH - depth * INDENT.length;
  const head = `${callee}(${args
    .slice(0, -1)
    .map(arg => `${inline(arg)}, `)
    .join('')}`;
  const hugged = printBetween(head, args.at(-1), ');', width);
  if (hugged[0].length <= width) return hugged;
  return [
    `${callee}(`,
    ...indent(args.flatMap(arg => printBetween('', arg, ',', width - INDENT.length))),
    ');',
  ];
}
