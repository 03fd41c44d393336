import {
  type Call,
  type ColumnField,
  InvalidValueError,
  normalizeValue,
  ownValue,
  type Row,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { GeneratorHandler } from '../../api/definitions';
import { qualifiedName } from '../../checks/setup-errors';
import { createContext } from '../../handlers/create-context';
import { handlerContractError, runHandler } from '../../handlers/run-handler';
import type { Generator } from '../../schema/collection-config';
import type { Decorator } from '../../stack/stack';
import { withoutUnchanged } from '../../stack/without-unchanged';
import { GENERATORS, timestampFor } from './generators';
import { withLockVersion } from './with-lock-version';

/** Fills in timestamps, the lock version and generated values, whoever writes the record. */
export const withGeneratedValues: Decorator = (below, { name, settings, stored }, stack) => {
  // The application's functions come last, so that they see the other values.
  const generators = [...settings]
    .flatMap(([field, { generator }]) => (generator ? [[field, generator] as const] : []))
    .sort(([, a], [, b]) => Number(typeof a === 'function') - Number(typeof b === 'function'));
  if (generators.length === 0) return below;
  const fieldsWith = (kind: Generator): string[] =>
    generators.flatMap(([field, generator]) => (generator === kind ? field : []));
  const columnOf = (field: string): ColumnField => stored.schema.fields[field] as ColumnField;
  const updatedAt = fieldsWith('updatedAt');
  const inner = fieldsWith('lockVersion').reduce(withLockVersion, below);

  async function runGenerator(
    call: Call,
    field: string,
    generator: GeneratorHandler,
    record: Row,
  ): Promise<unknown> {
    const label = `The generator of ${qualifiedName(name, field)}`;
    const context = createContext(stack, 'otherHandlers', call, name, field, {});
    const value: unknown = await runHandler(stack, call, label, () => generator({ ...record }, context));
    try {
      return normalizeValue(columnOf(field), value);
    } catch (error) {
      throw error instanceof InvalidValueError
        ? handlerContractError(label, `returned a value that ${error.message}.`)
        : error;
    }
  }

  function builtInValue(
    call: Call,
    field: string,
    generator: Extract<Generator, string>,
    now: Date,
  ): unknown {
    const column = columnOf(field);
    if (generator === 'createdAt' || generator === 'updatedAt')
      return timestampFor(column, now, call.caller.timezone);
    return generator === 'lockVersion' ? (column.defaultValue ?? 0) : GENERATORS[generator](column);
  }

  const stamps = ({ caller }: Call, now = new Date()): Row =>
    Object.fromEntries(updatedAt.map(field => [field, timestampFor(columnOf(field), now, caller.timezone)]));

  const touching: Pick<DecoratedCollection, 'update' | 'updateEach'> = {
    async update(call, filter, given) {
      if (Object.keys(given).length === 0) return inner.update(call, filter, given);
      // A record that is written back as it was read does not ask to keep its old time.
      const stated = updatedAt.filter(field => Object.hasOwn(given, field));
      const patch =
        stated.length > 0
          ? await withoutUnchanged(stack.internalCatalog, inner, call, filter, given, stated)
          : given;
      return inner.update(
        call,
        filter,
        Object.keys(patch).length > 0 ? { ...stamps(call), ...patch } : patch,
      );
    },
    updateEach(call, patches) {
      const values = stamps(call);
      return inner.updateEach(
        call,
        patches.map(({ key, patch }) => ({ key, patch: { ...values, ...patch } })),
      );
    },
  };

  return {
    ...inner,
    ...(updatedAt.length > 0 && touching),
    async create(call, given) {
      const now = new Date();
      const records = given.map(record => ({ ...record }));
      for (const record of records) {
        for (const [field, generator] of generators) {
          if ((ownValue(record, field) ?? null) !== null) continue;
          record[field] =
            typeof generator === 'function'
              ? await runGenerator(call, field, generator, record)
              : builtInValue(call, field, generator, now);
        }
      }
      return inner.create(call, records);
    },
  };
};
