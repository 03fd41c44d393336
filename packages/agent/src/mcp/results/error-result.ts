import type { ErrorCode, Row } from '@coppice/core';
import type { ErrorBody } from '../../contract';
import { Clipper, countThatFits } from './clipper';

const MAX_MESSAGE_LENGTH = 2000;

/** The parts of the routes' messages that speak of HTTP, and what a tool says in their place. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/Give [\w ,]+, or all=true if that is meant\.$/, 'Give ids, or a filter that picks the records.'],
  [/ For the list, leave out the last slash\.$/, ''],
  [
    /A request for one record reads all of its columns for the ETag.*$/,
    'Use list_records, with a filter on its key.',
  ],
  [/^The body\b/, 'The call'],
];

const SEE_FIELDS = "describe, with the collection's name, lists its fields.";
const TRY_LATER = 'This may pass: try again shortly.';

const HINTS: Partial<Record<ErrorCode, string>> = {
  unknown_collection: 'describe, with no arguments, lists the collections.',
  unknown_field: `${SEE_FIELDS} A field of a related record is written relation:field, and in values { relation: { field } }. A sort is field or -field. An aggregate takes one field, with no arithmetic or distinct: group by a field for its distinct values.`,
  invalid_query: `A filter is written field.operator.value, as in status.eq.paid or and(total.gt.20,note.missing). Null is missing, and a list takes includes_all.(a,b). To group across a to-many relation, aggregate the related collection. ${SEE_FIELDS}`,
  invalid_record: `Nothing was changed. ${SEE_FIELDS} With action as well, it lists the fields of the action's form.`,
  read_only: `Nothing was changed. ${SEE_FIELDS}`,
  not_found: 'If describe shows softDelete, deleted records are in the segment that it names.',
  missing_reference: 'Nothing was changed. Find the id of the related record with list_records.',
  too_many_affected: 'Check the filter with list_records and count: true.',
  too_many_changes:
    'Nothing was changed. The cap is there on purpose: tell the user, and do not work round it with many small calls.',
  forbidden: 'The same call will be refused again. describe tells what you may do.',
  too_many_reads: TRY_LATER,
  database_busy: TRY_LATER,
  deadlock: TRY_LATER,
  not_started: TRY_LATER,
  statement_timeout: 'Narrow the filter, or ask for less.',
};

/** An error of a route, in terms of the tools and their arguments. */
export function errorResult({ code, message, errors, index, requestId }: ErrorBody): Row {
  const clipper = new Clipper(MAX_MESSAGE_LENGTH);
  const reworded = REWORDINGS.reduce((text, [http, tool]) => text.replace(http, tool), message);
  const problems = Object.entries(clipper.values(errors ?? {}));
  const resultOf = (count: number): Row => ({
    code,
    message: clipper.value(reworded),
    errors: errors && Object.fromEntries(problems.slice(0, count)),
    moreErrors: problems.length - count || undefined,
    index,
    requestId,
    hint: code === 'not_found' && !/has no record/.test(message) ? undefined : HINTS[code],
  });
  return resultOf(countThatFits(problems.length, resultOf));
}

/** How a partial preview failed. It is short, to leave room for the rest of the result. */
export const refusalOf = ({ code, message }: ErrorBody): Row => errorResult({ code, message });
