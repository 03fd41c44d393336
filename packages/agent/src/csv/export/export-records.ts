import { Readable } from 'node:stream';
import { CoppiceError, type Filter } from '@coppice/core';
import { attachment } from '../../http/attachment';
import type { Reply } from '../../http/reply';
import type { RouteContext } from '../../http/route-context';
import { readSort } from '../../records/read-sort';
import type { Resource } from '../../records/resource';
import { selectFields } from '../../records/select-fields';
import { columnsAt } from '../columns';
import { DECIMAL_MARKS, readChoice, readDelimiter } from '../dialect';
import { generateCsv } from './generate-csv';

/** Whether a list is requested as CSV. Rejects the parameters that belong to the other format. */
export function isExport({ parameters }: RouteContext): boolean {
  const isCsv = readChoice(parameters, 'format', ['json', 'csv']) === 'csv';
  const stray = isCsv
    ? (['count', 'explain'].find(name => parameters.flag(name)) ??
      ['cursor', 'maxLength'].find(name => parameters.get(name)))
    : ['delimiter', 'decimal'].find(name => parameters.get(name) !== undefined);
  if (!stray) return isCsv;
  throw new CoppiceError('invalid_parameter', `${stray} ${isCsv ? 'does not go with' : 'needs'} format=csv.`);
}

/** Streams the records that match `filter` as a CSV file. */
export function exportRecords({ call, parameters }: RouteContext, resource: Resource, filter: Filter): Reply {
  const { projection } = selectFields(resource, parameters.get('fields'));
  const query = {
    call: { ...call, longRead: {} },
    resource,
    filter,
    projection,
    sort: readSort(parameters.get('sort')),
    offset: parameters.count('offset') ?? 0,
    limit: parameters.count('limit') ?? Infinity,
  };
  const layout = {
    columns: columnsAt(resource, projection),
    delimiter: readDelimiter(parameters) ?? ',',
    decimal: readChoice(parameters, 'decimal', DECIMAL_MARKS),
  };
  return {
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': attachment(`${resource.collection}.csv`),
    },
    stream: Readable.from(generateCsv(query, layout), { objectMode: false, highWaterMark: 0 }),
  };
}
