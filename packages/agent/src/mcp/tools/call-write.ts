import { CoppiceError } from '@coppice/core';
import { callRoute, type RouteCall, type RouteReply } from '../calls/call-route';
import type { ToolContext } from '../calls/session';
import { CUT_MARK } from '../results/clipper';
import { count, filters, flag, ids, text, type ValuesOf } from './arguments';

export const TARGET = {
  ids: ids(
    'The primary keys of the records. For a key of several fields, their values with commas between: "1,B".',
  ),
  filter: filters(
    'A condition, as in list_records, such as status.eq.open. With ids, a record must match both.',
  ),
  maxAffected: count(
    'Refuse the call if more records match. With a filter, set it to the number that you expect.',
  ),
};

export const WRITE_OPTIONS = {
  preview: flag('Change nothing, and return what would change.'),
  reason: text('Why this is needed, for the person who approves it, if it needs approval.'),
};

/** Asks a write route for its changes. It never asks for a dry run, which would run handlers that are not safe. */
export function callWrite(
  context: ToolContext,
  call: RouteCall,
  { preview, reason }: ValuesOf<typeof WRITE_OPTIONS>,
): Promise<RouteReply> {
  if (JSON.stringify(call.body ?? null).includes(CUT_MARK)) {
    throw new CoppiceError(
      'invalid_parameter',
      `A value has ${CUT_MARK} in it, so it comes from a result that was cut, and writing it would lose the rest. Read all of it with get_record, or leave the field out.`,
    );
  }
  return callRoute(context, {
    ...call,
    parameters: { ...call.parameters, reason, [preview ? 'preview' : 'changes']: true },
  });
}
