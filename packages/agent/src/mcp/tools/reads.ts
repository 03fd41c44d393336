import { CoppiceError, type Row } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { GroupJson } from '../../contract';
import { aggregateRoute } from '../../routes/aggregate';
import { listRoute } from '../../routes/lists';
import { getRoute } from '../../routes/records';
import { callRoute } from '../calls/call-route';
import { Clipper, countThatFits, fits, MAX_RESULT_BYTES, noteOf } from '../results/clipper';
import { COLLECTION, count, filters, flag, id, paths, required, text } from './arguments';
import { defineTool } from './tool';

const DEFAULT_RECORDS = 25;
const MAX_RECORDS = 200;
const LIST_LENGTH = 200;
const RECORD_LENGTH = 2000;
const MIN_LENGTH = 50;

const FIELDS = paths(
  'Fields to return, also through relations: ["id", "address:city"]. By default, every column but the binary ones.',
);

const SELECTION = {
  filter: filters(
    'field.operator.value, as in status.eq.paid, address:city.in.(Oslo,Rome), and(total.gte.20,or(note.missing,name.icontains.ann)) or orders.some(status.eq.open). ' +
      'Operators: eq neq gt gte lt lte in not_in present missing contains icontains starts_with ends_with today previous_x_days, and some none every for to-many relations. ' +
      'Inside brackets, put a value with punctuation in double quotes. Or an object: {field, operator, value} or {aggregator: "And" | "Or", conditions}.',
  ),
  search: text('Words to find in any field.'),
  segment: text('A named filter that describe lists.'),
  timezone: text('An IANA name, for relative dates and date groups.'),
};

const mayRead = (api: RoleApi): boolean => api.collections.size > 0;

const clampLength = (maxLength: number): number =>
  Math.min(Math.max(maxLength, MIN_LENGTH), MAX_RESULT_BYTES);

/** Cuts the values of a result with one record shorter and shorter, until it fits. */
function shrink(maxLength: number, fields: string | undefined, resultOf: (clipper: Clipper) => Row): Row {
  for (let length = maxLength; ; length = clampLength(Math.floor(length * 0.75))) {
    const result = resultOf(new Clipper(length, fields?.split(',')));
    if (fits(result)) return result;
    if (length === MIN_LENGTH)
      throw new CoppiceError(
        'limit_exceeded',
        'One record is too large for a result. Name fewer paths in fields.',
      );
  }
}

export const listRecordsTool = defineTool({
  name: 'list_records',
  title: 'List records',
  description:
    'Lists the records of a collection that match, a page at a time. To count or sum, use aggregate_records.',
  effect: 'read',
  arguments: {
    collection: COLLECTION,
    fields: FIELDS,
    ...SELECTION,
    sort: paths('Fields, with - in front for descending: ["-total", "id"].'),
    limit: count(`Records in the page: ${DEFAULT_RECORDS} by default, and at most ${MAX_RECORDS}.`),
    cursor: text('The nextCursor of the page before. Keep the other arguments the same.'),
    count: flag('Also return the total number of matches.'),
    maxLength: count(`Longer values are cut. The default is ${LIST_LENGTH} characters.`),
  },
  isUsable: mayRead,
  async run(
    context,
    { collection, fields, limit: asked = DEFAULT_RECORDS, maxLength = LIST_LENGTH, ...rest },
  ) {
    const length = clampLength(maxLength);
    const createClipper = (): Clipper => new Clipper(length, fields?.split(','));

    async function readPage(limit: number): Promise<Row> {
      const { data = [], meta: { total, nextCursor } = {} } = await callRoute<Row[]>(context, {
        route: listRoute,
        segments: { collection },
        // One character more than is shown tells which values go on.
        parameters: { ...rest, fields: fields || undefined, limit, maxLength: length + 1 },
      });
      const resultOf = (size: number, clipper: Clipper): Row => ({
        records: data
          .slice(0, size)
          .map(record => clipper.record(context.api.collections, collection, record)),
        total,
        nextCursor,
        note: noteOf(
          nextCursor && limit < asked && `A result has room for only ${limit} of these records.`,
          nextCursor && 'More records match: pass nextCursor as cursor for the next page.',
          ...clipper.notes('get_record reads more of them.'),
        ),
      });
      // A hook may have added records, so there can be more than the limit.
      const most = Math.min(limit, data.length);
      if (most <= 1) return shrink(length, fields, clipper => resultOf(data.length, clipper));
      const size = countThatFits(data.length, some => resultOf(some, createClipper()));
      // Only the route can make the cursor of a shorter page.
      return size < data.length
        ? readPage(Math.max(Math.min(size, most - 1), 1))
        : resultOf(size, createClipper());
    }
    return readPage(Math.min(asked, MAX_RECORDS, context.backend.limits.pageSize));
  },
});

/** The record, with the text of its one field from a position on. */
function skipText(record: Row, startAt: number): Row {
  const [[name, value], ...others] = Object.entries(record);
  if (others.length > 0)
    throw new CoppiceError('invalid_parameter', 'With startAt, fields must name one field.');
  return { [name]: (typeof value === 'string' ? value : JSON.stringify(value)).slice(startAt) };
}

export const getRecordTool = defineTool({
  name: 'get_record',
  title: 'Read a record',
  description: 'Reads one record by its id, with more of its long values than list_records gives.',
  effect: 'read',
  arguments: {
    collection: COLLECTION,
    id: required(
      id('Its primary key. For a key of several fields, their values with commas between: "1,B".'),
    ),
    fields: FIELDS,
    maxLength: count(`Longer values are cut. The default is ${RECORD_LENGTH} characters.`),
    startAt: count(
      'To read on in a long value: the number of characters to skip. fields must name it alone.',
    ),
  },
  isUsable: api => [...api.collections.values()].some(({ schema }) => schema.primaryKey.length > 0),
  async run(context, { collection, id, fields, maxLength = RECORD_LENGTH, startAt }) {
    const { data = {} } = await callRoute<Row>(context, {
      route: getRoute,
      segments: { collection, id },
      parameters: { fields: fields || undefined },
    });
    const record = startAt ? skipText(data, startAt) : data;
    return shrink(clampLength(maxLength), fields, clipper => ({
      record: clipper.record(context.api.collections, collection, record),
      note: noteOf(
        ...clipper.notes(
          `To read on in one, name it alone in fields, with startAt: ${(startAt ?? 0) + clipper.maxLength}, and a larger maxLength if you need.`,
        ),
      ),
    }));
  },
});

export const aggregateRecordsTool = defineTool({
  name: 'aggregate_records',
  title: 'Aggregate records',
  description:
    'Counts, sums or averages the records that match, in all or by group. The largest value comes first.',
  effect: 'read',
  arguments: {
    collection: COLLECTION,
    aggregate: text('count (the default), or count, sum, avg, min or max of a field: sum(total).'),
    group: paths(
      'Fields to group by. A date may be in year, quarter, month, week or day: ["status", "month(created_at)"].',
    ),
    ...SELECTION,
    limit: count(`Groups to return: at most ${MAX_RECORDS}, which is the default.`),
  },
  isUsable: mayRead,
  async run(context, { collection, limit = MAX_RECORDS, ...rest }) {
    const { data = [], meta } = await callRoute<GroupJson[]>(context, {
      route: aggregateRoute,
      segments: { collection },
      parameters: { ...rest, limit: Math.min(limit, MAX_RECORDS, context.backend.limits.pageSize) },
    });
    function resultOf(size: number): Row {
      const clipper = new Clipper(LIST_LENGTH);
      const hasMore = meta?.hasMore ?? (size < data.length || undefined);
      return {
        groups: data
          .slice(0, size)
          .map(row => ({ value: clipper.value(row.value), group: clipper.values(row.group) })),
        hasMore,
        note: noteOf(
          hasMore && `Only the ${size} largest groups are here. Use filter to reach the others.`,
          ...clipper.notes(),
        ),
      };
    }
    return resultOf(countThatFits(data.length, resultOf));
  },
});
