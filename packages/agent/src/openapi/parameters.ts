import { PROPOSAL_STATUSES } from '@coppice/core';
import { ANY_OBJECT, COUNT, enumOf, FLAG, INSTANT, type JsonSchema, listOf, TEXT } from './json-schema';

interface ParameterDescription {
  readonly description: string;
  readonly schema: JsonSchema;
  /** Its schema in a JSON body, where that allows more than a query string does. */
  readonly inBody?: JsonSchema;
}

const parameter = (description: string, schema = TEXT, inBody?: JsonSchema): ParameterDescription => ({
  description,
  schema,
  inBody,
});

const textOr = (...others: JsonSchema[]): JsonSchema => ({ anyOf: [TEXT, ...others] });

/** Every parameter that a route may take. */
export const PARAMETERS = {
  fields: parameter(
    'Paths, with commas between: `id,address:city`. `*` and `address:*` stand for the default fields.',
    TEXT,
    textOr(listOf(TEXT)),
  ),
  filter: parameter(
    'A condition, such as `amount.gte.20`. A to-many relation takes `some`, `none` or `every`, as in `orders.some(status.eq.paid)`. Repeats are joined by And.',
    listOf(TEXT),
    textOr(ANY_OBJECT, listOf(textOr(ANY_OBJECT))),
  ),
  search: parameter('Words to find.'),
  searchExtended: parameter('Searches related records too.', FLAG),
  searchExact: parameter(
    'Keeps only the results of `search` in which an indexed field equals its whole text.',
    FLAG,
  ),
  collections: parameter('The collections to search, as a CSV row.'),
  segment: parameter('The name of a segment.'),
  sort: parameter('Paths, with `-` in front for descending.', TEXT, textOr(listOf(ANY_OBJECT))),
  limit: parameter('The most items to return.', COUNT),
  offset: parameter('Records to skip.', COUNT),
  cursor: parameter('The `meta.nextCursor`, `meta.previousCursor` or `meta.lastCursor` of another page.'),
  pageInfo: parameter(
    'Adds `meta.previousCursor`, `meta.lastCursor`, and `meta.offset` or `meta.offsetFromEnd`.',
    FLAG,
  ),
  count: parameter(
    'Adds `meta.total`. With `estimate` a large total may be inexact, and `meta.totalAccuracy` says whether it is.',
    { anyOf: [FLAG, enumOf(['estimate'])] },
  ),
  maxLength: parameter(
    'Gives a longer text, document or list as its first characters and an ellipsis.',
    COUNT,
  ),
  timezone: parameter('An IANA name, such as `Europe/Paris`.'),
  explain: parameter('Adds the plan and its timings to `meta`.', FLAG),
  aggregate: parameter('`count`, or `count`, `sum`, `avg`, `min` or `max` of a path: `sum(amount)`.'),
  group: parameter('Paths, each bare or in `year`, `quarter`, `month`, `week` or `day`.'),
  all: parameter('Confirms a write to every record.', FLAG),
  maxAffected: parameter('Refuses the write if it reaches more records.', COUNT),
  dryRun: parameter('Runs the write, rolls it back, and answers 200 with `meta.changes`.', FLAG),
  preview: parameter('A dry run that skips the handlers which are not declared safe to preview.', FLAG),
  changes: parameter('Makes the write, and adds `meta.changes` and `meta.changeId`.', FLAG),
  reason: parameter('What the request is for. It is shown to the approver, if the request needs one.'),
  comment: parameter('What the approver has to say to the proposer.'),
  status: parameter('Keeps the proposals that have this status.', enumOf([...PROPOSAL_STATUSES])),
  own: parameter("Keeps the caller's own proposals, or with `false`, those of others.", FLAG),
  person: parameter("A caller's id or email. For one with neither it is the name, or else the role."),
  collection: parameter('The name of a collection.'),
  action: parameter("An action's name, `import`, `revert`, `create`, `update` or `delete`."),
  since: parameter('Keeps what happened at this time or later.', INSTANT),
  until: parameter('Keeps what happened before this time.', INSTANT),
  before: parameter('Removes the requests that ended before this time.', INSTANT),
  changeIds: parameter('The requests to undo, in any order.', listOf(TEXT)),
  ids: parameter('The records to act on.', listOf({ type: ['string', 'number', 'boolean'] })),
  values: parameter('The values of the form, by field id.', ANY_OBJECT),
  changedField: parameter('The id of the field that has just changed.'),
  searchValues: parameter('What is typed into searchable dropdowns, by field id.', ANY_OBJECT),
  format: parameter('`csv` or `xlsx` streams every matching record as a file.'),
  delimiter: parameter('What separates the cells: `comma`, `semicolon`, `tab` or `pipe`.'),
  mode: parameter('Whether a row may update a record.', enumOf(['insert', 'upsert'])),
  key: parameter('The fields by which an upsert finds a record.'),
  ignore: parameter('Columns of the file to leave out.'),
  encoding: parameter('The encoding of the file, such as `windows-1250`.'),
  sheet: parameter('The name of the sheet of a workbook.'),
  progress: parameter(
    'Answers with lines of JSON: `{ progress }` as the rows are done, and last `{ status, body }`.',
    FLAG,
  ),
  headerRow: parameter('The row that holds the names of the columns, from 1.', COUNT),
  decimal: parameter('The decimal mark.', enumOf(['point', 'comma'])),
  dateOrder: parameter('How to read a date such as 03/04/2024.', enumOf(['dmy', 'mdy', 'ymd'])),
};

export type ParameterName = keyof typeof PARAMETERS;
