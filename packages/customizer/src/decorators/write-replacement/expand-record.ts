import {
  type Call,
  type ColumnField,
  type CoppiceError,
  didYouMean,
  type Filter,
  getCollection,
  isRecord,
  kindOf,
  quote,
  recordError,
  type Row,
} from '@coppice/core';
import type { WriteHandler } from '../../api/definitions';
import type { RecordFilter } from '../../api/query-types';
import { checkRecord } from '../../checks/check-record';
import { createContext } from '../../handlers/create-context';
import { mayRun, mayRunOutside, runsOutside } from '../../handlers/may-run';
import { runOrReplay } from '../../handlers/run-or-replay';
import { handlerContractError, runHandler } from '../../handlers/run-handler';
import { configOf } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { ruleProblem } from '../validation/rules';
import { mergeValues } from './merge-values';

export interface Writer {
  readonly handler: WriteHandler;
  readonly isBuiltIn?: boolean;
  readonly column: ColumnField;
  /** Names the handler in errors. */
  readonly label: string;
}

export interface Expansion {
  readonly stack: Stack;
  readonly collection: string;
  readonly writers: ReadonlyMap<string, Writer>;
  /** The fields with a handler for which a new record must give a value. */
  readonly required: readonly string[];
  readonly call: Call;
  /** Only an update has one. */
  readonly filter?: Filter;
}

function checkPatch(
  { stack: { catalog }, collection, filter }: Expansion,
  label: string,
  patch: unknown,
): Row {
  if (patch === undefined || patch === null) return {};
  if (!isRecord(patch))
    throw handlerContractError(label, `must return a patch or nothing, but returned ${kindOf(patch)}.`);
  const { fields } = getCollection(catalog, collection).schema;
  const unknown = Object.keys(patch).find(name => !fields[name] && patch[name] !== undefined);
  if (unknown === undefined)
    return checkRecord(catalog, collection, patch, { trusted: true, isNew: !filter });
  throw handlerContractError(
    label,
    `returned ${quote(unknown)}, which is not a field.${didYouMean(unknown, Object.keys(fields))}`,
  );
}

/** One field of a patch, and the fields whose handlers led to that patch. */
interface FieldWrite {
  readonly name: string;
  readonly patch: Row;
  readonly chain: readonly string[];
}

/** Reversed, for use as a stack: the patch that a handler returns is then processed before the next field. */
function writesOf(patch: Row, chain: readonly string[]): FieldWrite[] {
  return Object.keys(patch)
    .map(name => ({ name, patch, chain }))
    .reverse();
}

function runWriter(
  { stack, collection, call, filter }: Expansion,
  { column, label, handler, isBuiltIn }: Writer,
  { name, patch }: FieldWrite,
  record: Row,
): unknown {
  const problem = !call.skipsRules && ruleProblem(column, patch[name], call.caller.timezone);
  if (problem) throw recordError('invalid_record', collection, { [name]: problem });
  const config = configOf(stack.configs, collection);
  const isOutside = runsOutside(stack);
  // A preview that skips the handler leaves the field out, since only the handler knows what it would store.
  if (!isBuiltIn && !(isOutside ? mayRunOutside(call) : mayRun(stack, config, call))) return undefined;
  const context = createContext(stack, 'writeHandlers', call, collection, name, {
    action: filter ? ('update' as const) : ('create' as const),
    record: patch === record ? { ...record } : { ...record, ...patch },
    filter: filter as RecordFilter,
  });
  const run = (): unknown => runHandler(stack, call, label, () => handler(patch[name], context));
  return isBuiltIn || isOutside
    ? run()
    : runOrReplay(stack, config, call, { label, count: 1, input: [record, patch, filter], run });
}

/** If a handler throws on null for a required column, report "is required" (422) instead of a 500. */
function explainNullFailure(
  { collection }: Expansion,
  { column }: Writer,
  { name, patch }: FieldWrite,
  error: unknown,
): unknown {
  const isTripped =
    patch[name] === null && !column.allowNull && (error as CoppiceError).code === 'handler_failed';
  return isTripped ? recordError('invalid_record', collection, { [name]: 'is required' }, error) : error;
}

/**
 * Runs the write handlers of a record's fields, and of the fields that those handlers write, once each and in
 * order.
 */
export async function expandRecord(expansion: Expansion, record: Row): Promise<Row> {
  const { stack, collection, writers, required, filter } = expansion;
  const { catalog } = stack;
  const result: Row = {};
  const handled = new Map<string, unknown>();
  const writes = writesOf(record, []);

  for (let write = writes.pop(); write; write = writes.pop()) {
    const { name, patch, chain } = write;
    const value = patch[name];
    const writer = name === chain.at(-1) ? undefined : writers.get(name);
    if (!writer) {
      // The caller's lists come first, so that the paths in errors have the caller's positions.
      const [first, second] = chain.length === 0 ? [value, result[name]] : [result[name], value];
      result[name] = Object.hasOwn(result, name)
        ? mergeValues(catalog, collection, name, first, second)
        : value;
    } else if (chain.includes(name)) {
      throw handlerContractError(
        writer.label,
        `leads back to itself in a cycle: ${[...chain, name].join(' -> ')}.`,
      );
    } else if (handled.has(name)) {
      mergeValues(catalog, collection, name, handled.get(name), value);
    } else {
      handled.set(name, value);
      let returned: unknown;
      try {
        returned = runWriter(expansion, writer, write, record);
        if (returned instanceof Promise) returned = await returned;
      } catch (error) {
        throw explainNullFailure(expansion, writer, write, error);
      }
      writes.push(...writesOf(checkPatch(expansion, writer.label, returned), [...chain, name]));
    }
  }

  const missing = filter || expansion.call.skipsRules ? [] : required.filter(name => !handled.has(name));
  if (missing.length === 0) return result;
  throw recordError(
    'invalid_record',
    collection,
    Object.fromEntries(missing.map(name => [name, 'is required'])),
  );
}
