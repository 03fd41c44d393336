import {
  type Call,
  CoppiceError,
  didYouMean,
  getCollection,
  inSavepoint,
  inTransaction,
  isRecord,
  kindOf,
  quote,
  type Row,
  withoutTransaction,
} from '@coppice/core';
import type { ActionResult } from '../../api/action-result';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { ActionDefinition } from '../../api/definitions';
import type { FormRequest } from '../../api/form';
import { qualifiedName } from '../../checks/setup-errors';
import { mayRun, mayRunOutside, runsOutside, skippedHandlerError } from '../../handlers/may-run';
import { recordNotFound } from '../../handlers/read-record';
import { handlerContractError, runHandler } from '../../handlers/run-handler';
import type { CollectionConfig } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { type ActionRequest, createActionContext } from './action-context';
import { createResultBuilder } from './create-result-builder';
import { type EvaluatedForm, evaluateForm } from './evaluate-form';

const RESULT_TYPES = new Set<unknown>(['Success', 'Error', 'File', 'Redirect', 'Webhook']);

/** Thrown for an action's Error result, so that its transaction is rolled back. */
class ActionRollback extends Error {
  constructor(readonly result: ActionResult) {
    super('The action answered with an error.');
  }
}

function assertValid(action: string, given: Row, { problems, ids }: EvaluatedForm): void {
  const unknown = Object.keys(given).filter(id => !ids.has(id) && given[id] !== undefined);
  const all = [
    ...Object.entries(problems),
    ...unknown.map(id => [id, `is not a field of the form.${didYouMean(id, ids)}`.replace(/\.$/, '')]),
  ];
  if (all.length === 0) return;
  const text = all.map(([id, problem]) => `${quote(id)} ${problem}`).join('; ');
  throw new CoppiceError(
    'invalid_record',
    `Cannot run ${quote(action)}: ${text}${text.endsWith('?') ? '' : '.'}`,
    { errors: Object.fromEntries(all) },
  );
}

/** Implements `execute` and `getForm` for one collection's actions. */
export function createActions(
  stack: Stack,
  config: CollectionConfig,
): Pick<DecoratedCollection, 'execute' | 'getForm'> {
  const { name, actions, stored, isLenient } = config;
  const definitionOf = (action: string): ActionDefinition => actions.get(action) as ActionDefinition;

  async function formOf(request: ActionRequest, form: FormRequest, isFinal: boolean): Promise<EvaluatedForm> {
    const { call, action } = request;
    const contextFor = (values: Row, onRead: (id: string) => void): ReturnType<typeof createActionContext> =>
      createActionContext(stack, request, values, onRead);
    return runHandler(stack, call, `The form of ${qualifiedName(name, action)}`, () =>
      evaluateForm(definitionOf(action).form, { ...form, isFinal, contextFor, isLenient }),
    );
  }

  /**
   * Locks the action's records, so that two concurrent runs go in turn and the second sees the first's
   * writes.
   */
  async function lockRecords({ call, action, filter }: ActionRequest, mayLock: boolean): Promise<void> {
    const { scope, generateFile } = definitionOf(action);
    const { primaryKey, isReadOnly } = stored.schema;
    const lock = mayLock && !isReadOnly && !generateFile && call.transaction !== undefined;
    if (scope === 'Global' || (scope === 'Bulk' && !lock)) return;
    const page = scope === 'Single' && !(lock && isLenient) ? { limit: 2 } : undefined;
    const { length } = await getCollection(stack.levels.reads, name).list(
      call,
      { ...filter, page, lock },
      primaryKey,
    );
    if (scope === 'Single' && length === 0) throw recordNotFound(name);
    if (scope === 'Single' && length > 1 && !isLenient)
      throw new CoppiceError(
        'invalid_query',
        `${quote(action)} is for a single record, but the filter matches more.`,
      );
  }

  async function run(request: ActionRequest, given: Row): Promise<ActionResult> {
    const { call, action } = request;
    const label = `The action ${qualifiedName(name, action)}`;
    const isOutside = runsOutside(stack, definitionOf(action));
    const isSkipped = isOutside && !mayRunOutside(call);
    const transaction = call.transaction ?? call.origin;
    const oversight = call.isRequested ? transaction?.oversight : undefined;
    // A proposal needs the form's values even so.
    if (isSkipped && !oversight?.resolveForm) throw skippedHandlerError(label);
    // An action that a handler runs is part of what set that handler off.
    if (transaction && !call.handlerChain && !transaction.progress.hasRunHandlers)
      transaction.via ??= { type: 'action', collection: name, name: action };
    await lockRecords(request, !isSkipped);
    const form = await formOf(request, { values: given }, true);
    assertValid(action, isLenient ? {} : given, form);
    const resolved = isLenient ? { ...given, ...form.values } : form.values;
    const values = oversight?.resolveForm?.(resolved) ?? resolved;
    if (isSkipped || (!isOutside && action !== config.softDelete?.action && !mayRun(stack, config, call)))
      throw skippedHandlerError(label);
    const builder = createResultBuilder();
    const context = createActionContext(stack, request, values);
    const result: unknown =
      (await runHandler(stack, call, label, () => definitionOf(action).execute(context, builder))) ??
      builder.success();
    if (!isRecord(result) || !RESULT_TYPES.has(result.type)) {
      if (isLenient) return builder.success();
      throw handlerContractError(
        label,
        `must return one of its result builder’s results, or nothing, but returned ${kindOf(result)}.`,
      );
    }
    if (result.type === 'Error') throw new ActionRollback(result as ActionResult);
    // A result that was written by hand may have a Set there, or nothing.
    const invalidated = isLenient &&
      result.type === 'Success' && [...((result.invalidated ?? []) as string[])];
    return (invalidated ? { ...result, invalidated } : result) as ActionResult;
  }

  return {
    async execute(outer: Call, action, values, filter) {
      const start = (call: Call): Promise<ActionResult> =>
        run({ call, collection: name, action, filter }, values);
      function startOutside(inside: Call): Promise<ActionResult> {
        const call = withoutTransaction(inside);
        return call.transaction ? inSavepoint(call, start) : start(call);
      }
      // Never retry after a deadlock: an action may have outside effects, such as charging a card.
      const once = { retry: false };
      try {
        return await (runsOutside(stack, definitionOf(action))
          ? inTransaction(outer, startOutside, once)
          : inSavepoint(outer, start, once));
      } catch (error) {
        if (error instanceof ActionRollback) return error.result;
        throw error;
      }
    },
    async getForm(call, action, form, filter) {
      return (
        await formOf({ call, collection: name, action, filter, changedField: form.changedField }, form, false)
      ).elements;
    },
  };
}
