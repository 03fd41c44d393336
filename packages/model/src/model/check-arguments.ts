// The compiler makes these checks too, but not for callers in plain JavaScript. `label` says where it went wrong.
import { describeKind, isPlainObject } from '../kinds';
import { nearestName } from '../nearest-name';
import { toEdges, type Dependency, type Edge } from '../planner/to-edges';

export function misuse(label: string, subject: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${label}: ${subject} must be ${expected}, but got ${describeKind(value)}.`);
}

export function suggest(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean '${nearest}'?`;
}

export function checkName(label: string, subject: string, value: unknown): string {
  if (typeof value !== 'string' || value === '') throw misuse(label, subject, 'a non-empty string', value);
  return value;
}

export function checkFlag(label: string, subject: string, value: unknown = false): boolean {
  if (typeof value !== 'boolean') throw misuse(label, subject, 'a boolean', value);
  return value;
}

export function checkHandler(
  label: string,
  subject: string,
  value: unknown,
): (...args: unknown[]) => unknown {
  if (typeof value !== 'function') throw misuse(label, subject, 'a function', value);
  return value as (...args: unknown[]) => unknown;
}

export function checkOptions(
  label: string,
  value: unknown,
  known: readonly string[],
): Record<string, unknown> {
  if (!isPlainObject(value)) throw misuse(label, 'the options', `an object { ${known.join(', ')} }`, value);
  const stray = Object.keys(value).find(option => !known.includes(option));
  if (stray !== undefined)
    throw new TypeError(`${label}: there is no option '${stray}'.${suggest(stray, known)}`);
  return value;
}

export function checkSelection(label: string, value: unknown): Edge[] {
  try {
    return toEdges(value as Dependency[]);
  } catch (cause) {
    throw new TypeError(`${label}: ${(cause as Error).message}`, { cause });
  }
}
