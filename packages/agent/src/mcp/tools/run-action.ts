import type { Readable } from 'node:stream';
import { CoppiceError, isRecord } from '@coppice/core';
import { actionRoute } from '../../routes/actions';
import { listRoute } from '../../routes/lists';
import { callRoute, type RouteReply } from '../calls/call-route';
import type { ToolContext } from '../calls/session';
import { MAX_RESULT_BYTES } from '../results/clipper';
import { writeResult } from '../results/write-result';
import { COLLECTION, object, required, text, type ValuesOf } from './arguments';
import { callWrite, TARGET, WRITE_OPTIONS } from './call-write';
import { defineTool } from './tool';
import { matchIds } from './writes';

const TEXT_TYPE = /^text\/|[/+](json|xml)\b/;

const NOTES: Readonly<Record<string, string>> = {
  File: 'The action makes a file. A result holds only the beginning of a text file, and does not list the changes.',
  Webhook: 'The action asks its client to make this request. It has not been made.',
};

async function readBeginning(file: Readable): Promise<string> {
  let text = '';
  for await (const chunk of file.setEncoding('utf8')) if ((text += chunk).length > MAX_RESULT_BYTES) break;
  return text;
}

/** The action has been committed by now, so a file that breaks off is only left out. */
async function describeFile(reply: RouteReply, file: Readable): Promise<RouteReply> {
  const [mimeType, changeId] = ['content-type', 'coppice-change-id'].map(name =>
    reply.headers[name]?.toString(),
  );
  const text = TEXT_TYPE.test(mimeType) ? await readBeginning(file).catch(() => undefined) : undefined;
  file.destroy();
  return { ...reply, data: { type: 'File', mimeType, text }, meta: { changeId } };
}

/** The number of records that an action is for. It is undefined with no selection, or if the collection is not counted. */
async function countRecords(
  context: ToolContext,
  {
    collection,
    action,
    ids,
    filter,
  }: { collection: string; action: string } & Omit<ValuesOf<typeof TARGET>, 'maxAffected'>,
): Promise<number | undefined> {
  const schema = context.api.collections.get(collection)?.schema;
  if (!filter || !schema?.actions[action]) return ids && new Set(ids).size;
  const { primaryKey, softDelete } = schema;
  const byIds = ids ? [matchIds(collection, primaryKey, ids)] : [];
  const segment = action === softDelete?.action ? softDelete.segment : undefined;
  const parameters = { filter: [...byIds, ...filter], segment, limit: 0, count: true };
  return (await callRoute(context, { route: listRoute, segments: { collection }, parameters })).meta?.total;
}

export const runActionTool = defineTool({
  name: 'run_action',
  title: 'Run an action',
  description:
    "Runs one of a collection's actions, which describe lists, and returns its result and what changed. An action may also have effects outside the database, such as mail or a payment.",
  effect: 'act',
  arguments: {
    collection: COLLECTION,
    action: required(
      text(
        'Its name. A Single action needs one id, a Bulk action ids or filter, and a Global action neither.',
      ),
    ),
    ...TARGET,
    values: object("The form's values by field id. describe, with action, lists the fields."),
    ...WRITE_OPTIONS,
  },
  isUsable: api => [...api.collections.values()].some(({ schema }) => Object.keys(schema.actions).length > 0),
  async run(context, { collection, action, ids, filter, maxAffected, values, ...options }) {
    const affected = await countRecords(context, { collection, action, ids, filter });
    if (affected === 0) throw new CoppiceError('not_found', 'No record matches, so the action was not run.');
    if (affected !== undefined && affected > (maxAffected ?? Infinity)) {
      throw new CoppiceError(
        'too_many_affected',
        `${affected} records match, which is more than maxAffected allows. The action was not run.`,
      );
    }
    const call = { route: actionRoute, segments: { collection, action }, body: { ids, filter, values } };
    const answer = await callWrite(context, call, options);
    const reply = answer.file ? await describeFile(answer, answer.file) : answer;
    const note = isRecord(reply.data) ? NOTES[String(reply.data.type)] : undefined;
    return writeResult(
      context.api.collections,
      { ...reply, meta: { ...reply.meta, affected } },
      options.preview ?? false,
      note,
    );
  },
});
