import { types } from 'node:util';
import { type Call, getCollection, type HandlerStep, kindOf, quote, type Row } from '@coppice/core';
import { ForbiddenDependencyError, guardPrototype, isThenable, loadByKey } from '@coppice/model';
import type { FieldContext } from '../../api/contexts';
import { qualifiedName } from '../../checks/setup-errors';
import { canonicalizerFor } from '../../handlers/canonicalizer';
import { createContext } from '../../handlers/create-context';
import { handlerContractError, runHandler } from '../../handlers/run-handler';
import { type ComputedField, configOf, type LoaderField } from '../../schema/collection-config';
import { createCopier, type ProjectionTree, projectionTree } from '../../stack/projection-tree';
import type { Stack } from '../../stack/stack';
import { type Distinct, distinct } from './distinct';
import { equalityOf } from './equality';

export interface HandlerTask {
  readonly collection: string;
  readonly name: string;
  readonly addedField: ComputedField | LoaderField;
  /** The path from the collection being read to this one, such as `address:`. */
  readonly prefix: string;
  /** The dependencies that this read needs, as paths from this collection. */
  readonly dependencies: readonly string[];
  readonly subfields: readonly unknown[];
}

type Produce = (records: Row[], context: FieldContext) => readonly unknown[] | Promise<readonly unknown[]>;

function producerOf(addedField: HandlerTask['addedField'], label: string, isLenient = false): Produce {
  if (addedField.kind === 'loader') {
    return (records, context) =>
      loadByKey(
        records.map(record => addedField.key(record)),
        keys => addedField.load(keys, context),
        'load',
      );
  }
  return (records, context) => {
    // Count first, because the handler may modify the array.
    const count = records.length;
    const settle = (values: unknown): ReturnType<Produce> => {
      if (Array.isArray(values) && (values.length === count || isLenient))
        return values.some(isThenable) ? Promise.all(values) : values;
      if (Array.isArray(values)) void Promise.allSettled(values);
      const got = Array.isArray(values) ? `${values.length} values` : kindOf(values);
      throw handlerContractError(
        label,
        `must return one value for each record, in order, but returned ${got} for ${count} records.`,
      );
    };
    const values = addedField.getValues(records, context);
    return isThenable(values) ? Promise.resolve(values).then(settle) : settle(values);
  };
}

/**
 * Builds prototypes on which undeclared fields are getters that throw. Reading a declared field costs nothing
 * extra.
 */
function guardFor(
  { internalCatalog }: Stack,
  fieldName: string,
): (tree: ProjectionTree, prefix: string) => object {
  return ({ collection, parts }, prefix) => {
    const undeclared = Object.keys(getCollection(internalCatalog, collection).schema.fields).filter(
      name => !parts.some(part => part.name === name),
    );
    return guardPrototype(
      undeclared,
      name =>
        new ForbiddenDependencyError(
          `${fieldName} read ${quote(prefix + name)}, which is not among its dependencies. Declare it there.`,
        ),
    );
  };
}

/** Returns a function that runs a computed field or a loader once for a batch, on its distinct records. */
export function handlerStep(
  stack: Stack,
  task: HandlerTask,
): (call: Call, records: Row[]) => void | Promise<void> {
  const { collection, name, addedField, prefix, dependencies, subfields } = task;
  const fieldName = qualifiedName(collection, name);
  const label = `The ${addedField.kind === 'loader' ? 'loader' : 'computed field'} ${fieldName}`;
  const tree = projectionTree(stack.internalCatalog, collection, dependencies);
  const copy = createCopier(tree, stack.isLenient ? undefined : guardFor(stack, fieldName));
  const produce = producerOf(addedField, label, stack.isLenient);
  // Lenient fields get each other's values as they were returned. The read makes them canonical at its end.
  const finish =
    addedField.kind === 'loader' || stack.isLenient
      ? (value: unknown): unknown => value
      : canonicalizerFor(addedField.type);
  const equality = equalityOf(tree, (owner, field) => configOf(stack.configs, owner).nativeFields.has(field));
  const { primaryKey } = getCollection(stack.internalCatalog, collection).schema;
  const isDistinct =
    prefix === '' && primaryKey.length > 0 && primaryKey.every(key => dependencies.includes(key));

  function run(call: Call, records: Row[]): void | Promise<void> {
    const { firsts, indexes }: Distinct =
      isDistinct || records.length === 1 ? { firsts: records } : distinct(records, equality);
    const inputs = firsts.map(copy);
    const context = createContext(stack, 'otherHandlers', call, collection, name, {
      subfields: [...subfields],
    });

    function store(values: readonly unknown[]): void {
      for (let index = 0; index < records.length; index++)
        records[index][name] = finish(values[indexes ? indexes[index] : index]);
    }

    const values = runHandler(stack, call, label, () => {
      const produced = produce(inputs, context);
      return addedField.kind === 'loader' ? Promise.resolve(produced).then(throwFirstError) : produced;
    });
    return values instanceof Promise ? values.then(store) : store(values);
  }

  async function runTraced(call: Call, records: Row[], step: HandlerStep): Promise<void> {
    const began = performance.now();
    if (records.length > 0) await run(call, records);
    Object.assign(step, { rows: records.length, durationMs: performance.now() - began });
  }

  return (call, records) => {
    if (!call.trace) return records.length > 0 ? run(call, records) : undefined;
    const kind = addedField.kind === 'loader' ? 'loader' : 'handler';
    const step: HandlerStep = {
      kind,
      collection,
      field: prefix + name,
      dependencies: dependencies.map(path => prefix + path),
    };
    call.trace.add(step);
    return call.trace.planOnly ? undefined : runTraced(call, records, step);
  };
}

/** A loader may return an Error for one key. Reads have no partial results, so that fails the whole read. */
function throwFirstError(values: readonly unknown[]): readonly unknown[] {
  const error = values.find(value => types.isNativeError(value));
  if (error) throw error;
  return values;
}
