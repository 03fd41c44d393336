import {
  type Call,
  CoppiceError,
  type Oversight,
  type RequestedWrite,
  type Row,
  type Via,
} from '@coppice/core';
import type { NewProposal } from '../../api/approvals';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { ScopeResolver } from '../../decorators/access/scope-resolver';
import { actionOf } from '../../stack/changes';
import type { Stack } from '../../stack/stack';
import { idOf } from './capture-run';
import { type Effect, type HeldRecord, MAX_RECORDS, type WriteSummary } from './effect';
import { redactRecord } from './redact';
import { type PreviewRun, runPreview } from './run-preview';
import { summarizeWrites } from './summarize-writes';
import { withTriggerValues } from './trigger-values';

export interface Preview extends Pick<PreviewRun, 'formValues'> {
  readonly writes: readonly WriteSummary[];
  readonly effect: Effect;
  readonly via?: Via;
  readonly isPartial?: true;
  /** A partial preview has ended early. `refusal` says why, unless that was only for want of a handler. */
  readonly hasFailed: boolean;
  readonly refusal?: CoppiceError;
}

export function tooLargeError(what: string): CoppiceError {
  return new CoppiceError(
    'limit_exceeded',
    `This request needs approval, and a proposal may hold at most ${what}. Make it in parts.`,
  );
}

/** A caller's scope on a collection, in a form in which two can be compared. */
export async function scopeText(role: RoleSchema, call: Call, collection: string): Promise<string> {
  return JSON.stringify((await new ScopeResolver(role, call).scopeOf(collection)) ?? null);
}

/** The `records` of an effect. Where its changes are all that will happen, they need not be repeated. */
function heldRecords(
  stack: Stack,
  { records, effect }: PreviewRun,
  isPartial: boolean,
  isAction: boolean,
): HeldRecord[] {
  const keepsCascades = isPartial && !effect.countsCascades;
  const held = new Map([...records].filter(([, { isIncidental }]) => keepsCascades || !isIncidental));
  const matched = held.size;
  for (const change of effect.changes) {
    const { collection, before, isIncidental } = change;
    const id = before && idOf(stack.catalog, change);
    if (!id) continue;
    if (isPartial)
      held.set(id, { collection, record: before, isIncidental: (held.get(id) ?? change).isIncidental });
    else if (!isAction && !isIncidental) held.delete(id);
  }
  if (Math.max(matched, held.size, effect.changes.length) > MAX_RECORDS)
    throw tooLargeError(`${MAX_RECORDS} records`);
  return [...held.values()].map(item => ({
    ...item,
    record: redactRecord(stack, item.collection, item.record),
  }));
}

/** Previews a request for its proposal. It throws if that shows that the request would fail. */
export async function previewRequest(
  role: RoleSchema,
  call: Call,
  watch: Oversight,
  request: NewProposal,
): Promise<Preview> {
  const { stack } = role;
  const run = await runPreview(stack, call, watch, request);
  const { requested, formValues, via, unsafeHandlers, failure } = run;
  const isPartial = unsafeHandlers.count > 0;
  const action = requested.find(({ kind }) => kind === 'action');
  const records = heldRecords(stack, run, isPartial, action !== undefined);
  const changed =
    !isPartial && run.effect.triggers?.length
      ? withTriggerValues(stack.catalog, run, (await runPreview(stack, call, watch, request)).effect)
      : run.effect;

  const made = new Set(changed.changes.map(change => `${actionOf(change)} ${change.collection}`));
  const isMade = ({ collection, kind }: RequestedWrite): boolean =>
    failure !== undefined || made.has(`${kind} ${collection}`);
  const withForm = (write: RequestedWrite): RequestedWrite =>
    write.kind === 'action'
      ? { ...write, values: write.values.map((given): Row => ({ ...given, ...formValues })) }
      : write;
  const announced = [...requested.map(withForm), ...request.heldAt.filter(({ isIndirect }) => isIndirect)];
  const { writes, values } = summarizeWrites(stack, announced, isMade);
  const scope = action && !action.filter ? await scopeText(role, call, action.collection) : undefined;
  return {
    writes,
    effect: { ...changed, values, records, scope, leavesTransaction: unsafeHandlers.leavesTransaction },
    formValues,
    via,
    ...(isPartial && { isPartial }),
    hasFailed: failure !== undefined,
    refusal: failure?.code === 'no_dry_run' ? undefined : failure,
  };
}
