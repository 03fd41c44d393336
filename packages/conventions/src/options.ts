import { CoppiceError, didYouMean, isRecord, quote } from '@coppice/core';
import type { CollectionConfigs } from '@coppice/customizer';
import { type Kind, KINDS } from './finding';

/** Every kind of convention is on, unless it is set to false. */
export interface ConventionsOptions extends Partial<Readonly<Record<Kind, boolean>>> {
  /** Collections and columns of which nothing is inferred, such as `jobs` and `users.api_key`. */
  readonly except?: readonly string[];
}

function refuse(problem: string): never {
  throw new CoppiceError('invalid_setup', `The options of conventions ${problem}`);
}

export function checkOptions(options: unknown): asserts options is ConventionsOptions {
  if (!isRecord(options)) refuse('must be an object.');
  const { except = [], ...kinds } = options;
  if (!Array.isArray(except) || except.some(name => typeof name !== 'string'))
    refuse('take a list of names as except.');
  for (const [name, value] of Object.entries(kinds)) {
    if (!KINDS.includes(name as Kind))
      refuse(`cannot have ${quote(name)}.${didYouMean(name, [...KINDS, 'except'])}`);
    if (value !== undefined && typeof value !== 'boolean') refuse(`take true or false as ${name}.`);
  }
}

export function checkExceptions({ except = [] }: ConventionsOptions, configs: CollectionConfigs): void {
  const known = [...configs.values()].flatMap(({ name, stored }) => [
    name,
    ...Object.keys(stored.schema.fields).map(field => `${name}.${field}`),
  ]);
  const unknown = except.find(name => !known.includes(name));
  if (unknown !== undefined)
    refuse(`name ${quote(unknown)}, which is no collection or column.${didYouMean(unknown, known)}`);
}
