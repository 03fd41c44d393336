import {
  type Call,
  type ColumnField,
  CoppiceError,
  type Filter,
  getCollection,
  isRecord,
  kindOf,
  quote,
  recordError,
  type Row,
  suggest,
} from '@coppice/core';
import { placeOf } from '../blueprint/mistakes';
import { createContext } from '../context/create-context';
import { handlerFault, runHandler } from '../context/run-handler';
import type { WriteHandler } from '../face/definitions';
import type { RecordFilter } from '../face/query-types';
import { checkRecord } from '../input/check-record';
import type { Stack } from '../stack';
import { ruleProblem } from '../validation/rules';
import { mergeValues } from './merge-values';

export interface Expansion {
  readonly stack: Stack;
  readonly collection: string;
  readonly handlers: ReadonlyMap<string, WriteHandler>;
  /** The fields with a handler for which a new record must give a value. */
  readonly required: readonly string[];
  readonly call: Call;
  /** Only an update has one. */
  readonly filter?: Filter;
}

function checkPatch({ stack: { catalog }, collection }: Expansion, label: string, patch: unknown): Row {
  if (patch === undefined || patch === null) return {};
  if (!isRecord(patch))
    throw handlerFault(label, `must return a patch or nothing, but returned ${kindOf(patch)}.`);
  const { fields } = getCollection(catalog, collection).schema;
  const unknown = Object.keys(patch).find(name => !fields[name] && patch[name] !== undefined);
  if (unknown === undefined) return checkRecord(catalog, collection, patch, { trusted: true });
  throw handlerFault(
    label,
    `returned ${quote(unknown)}, which is not a field.${suggest(unknown, Object.keys(fields))}`,
  );
}

/** Runs the handlers of a record's fields, and of the fields that those write, each once and in turn. */
export async function expandRecord(expansion: Expansion, record: Row): Promise<Row> {
  const { stack, collection, handlers, required, call, filter } = expansion;
  const { catalog } = stack;
  const { fields } = getCollection(catalog, collection).schema;
  const result: Row = {};
  const handled = new Map<string, unknown>();

  function set(name: string, value: unknown): void {
    result[name] = Object.hasOwn(result, name)
      ? mergeValues(catalog, collection, name, result[name], value)
      : value;
  }

  async function handle(
    name: string,
    handler: WriteHandler,
    source: Row,
    chain: readonly string[],
  ): Promise<void> {
    const value = source[name];
    const label = `The write handler of ${placeOf(collection, name)}`;
    if (chain.includes(name))
      throw handlerFault(label, `leads back to itself in a cycle: ${[...chain, name].join(' -> ')}.`);
    if (handled.has(name)) return void mergeValues(catalog, collection, name, handled.get(name), value);
    handled.set(name, value);
    const column = fields[name] as ColumnField;
    const problem = ruleProblem(column, value, call.caller.timezone);
    if (problem) throw recordError('invalid_record', collection, { [name]: problem });

    const action = filter ? ('update' as const) : ('create' as const);
    const context = createContext(stack, 'writers', call, collection, name, {
      action,
      record: { ...record, ...source },
      filter: filter as RecordFilter,
    });
    let patch: unknown;
    try {
      patch = await runHandler(stack, call, label, () => handler(value, context));
    } catch (error) {
      // A handler may fill a null in. One that trips over it was entitled to expect a value.
      const isTripped =
        value === null && !column.allowNull && (error as CoppiceError).code === 'handler_failed';
      throw isTripped ? recordError('invalid_record', collection, { [name]: 'is required' }, error) : error;
    }
    await expand(checkPatch(expansion, label, patch), [...chain, name]);
  }

  async function expand(patch: Row, chain: readonly string[]): Promise<void> {
    for (const name of Object.keys(patch)) {
      const handler = name === chain.at(-1) ? undefined : handlers.get(name);
      if (handler) await handle(name, handler, patch, chain);
      else set(name, patch[name]);
    }
  }

  await expand(record, []);
  const missing = filter ? [] : required.filter(name => !handled.has(name));
  if (missing.length > 0)
    throw recordError(
      'invalid_record',
      collection,
      Object.fromEntries(missing.map(name => [name, 'is required'])),
    );
  return result;
}

/** An error about one record of a batch, with its place. */
export function atIndex(error: unknown, index: number): unknown {
  if (!(error instanceof CoppiceError) || error.index !== undefined || error.status >= 500) return error;
  const { code, collection, errors, cause } = error;
  return collection !== undefined && errors
    ? recordError(code, collection, errors, cause, index)
    : Object.assign(error, { index });
}
