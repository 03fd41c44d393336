import { type Call, CoppiceError, type Environment } from '@coppice/core';
import type { CollectionConfig } from '../schema/collection-config';

export function isSafeToPreview({ safeToPreview = false }: Environment, config: CollectionConfig): boolean {
  return config.isSafeToPreview ?? safeToPreview;
}

/** Whether a handler runs outside the transaction. A hook or an action may have a `transaction` option of its own. */
export function runsOutside(
  { handlersInTransaction = true }: Environment,
  { transaction }: { readonly transaction?: boolean } = {},
): boolean {
  return typeof transaction === 'boolean' ? !transaction : !handlersInTransaction;
}

/** Whether a create or an update of this collection waits for a handler that runs outside its transaction. */
export function hasOutsideWriters(
  environment: Environment,
  { hooks, overrides, settings }: CollectionConfig,
): boolean {
  const hasOthers =
    Boolean(overrides.Create ?? overrides.Update) ||
    [...settings.values()].some(({ writer, hasBuiltInWriter }) => writer && !hasBuiltInWriter);
  return (
    (hasOthers && runsOutside(environment)) ||
    hooks.some(
      hook =>
        hook.position === 'Before' &&
        (hook.type === 'Create' || hook.type === 'Update') &&
        runsOutside(environment, hook),
    )
  );
}

/** As `mayRun`, for a handler that runs outside the transaction. No dry run could undo what it does. */
export function mayRunOutside({ transaction, attempt }: Call, isAfterCommit = false): boolean {
  if (transaction?.isDryRun) {
    const unsafe = transaction.unsafeHandlers;
    if (unsafe) unsafe.count++;
    if (unsafe && !isAfterCommit) unsafe.leavesTransaction = true;
    return false;
  }
  if (attempt) attempt.unrepeatable++;
  return true;
}

/**
 * Call this just before a hook on a write, an override, a write handler or an action of this collection. It returns false
 * if the handler must be skipped, because this is a preview and the handler is not declared safe.
 */
export function mayRun(
  environment: Environment,
  config: CollectionConfig,
  { transaction, attempt }: Call,
): boolean {
  if (transaction) transaction.progress.hasRunHandlers = true;
  if (isSafeToPreview(environment, config)) return true;
  const unsafe = transaction?.unsafeHandlers;
  if (unsafe && unsafe.policy !== 'run') unsafe.count++;
  if (unsafe?.policy === 'skip') return false;
  if (attempt) attempt.unrepeatable++;
  return true;
}

/** Ends a preview that cannot go on without the result of a handler that was skipped. */
export function skippedHandlerError(label: string): CoppiceError {
  return new CoppiceError('no_dry_run', `${label} is not declared safe to preview, so it was not run.`);
}
