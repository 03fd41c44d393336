import { Readable } from 'node:stream';
import { CoppiceError, type Filter } from '@coppice/core';
import { WORKBOOK_TYPE } from '../../contract';
import { attachment } from '../../http/attachment';
import type { Reply } from '../../http/reply';
import type { RouteContext } from '../../http/route-context';
import { readSort } from '../../records/read-sort';
import type { Resource } from '../../records/resource';
import { selectFields } from '../../records/select-fields';
import { columnsAt } from '../columns';
import { DECIMAL_MARKS, readChoice, readDelimiter } from '../dialect';
import { withFailureMarker } from './failure-marker';
import { generateCsv } from './generate-csv';
import { generateWorkbook } from './generate-workbook';

const CONTENT_TYPES = { csv: 'text/csv; charset=utf-8', xlsx: WORKBOOK_TYPE };

type FileFormat = keyof typeof CONTENT_TYPES;

/** The kind of file as which a list is requested, if any. Rejects the parameters that belong to another format. */
export function readFileFormat({ parameters }: RouteContext): FileFormat | undefined {
  const format = readChoice(parameters, 'format', ['json', 'csv', 'xlsx']) ?? 'json';
  const ofCsv = format !== 'csv' && ['delimiter', 'decimal'].find(name => parameters.get(name) !== undefined);
  if (ofCsv) throw new CoppiceError('invalid_parameter', `${ofCsv} needs format=csv.`);
  if (format === 'json') return undefined;
  const ofJson =
    ['count', 'explain'].find(name => parameters.flag(name)) ??
    ['cursor', 'maxLength'].find(name => parameters.get(name));
  if (ofJson) throw new CoppiceError('invalid_parameter', `${ofJson} does not go with format=${format}.`);
  return format;
}

/** Streams the records that match `filter` as a file. */
export function exportRecords(
  { call, parameters }: RouteContext,
  resource: Resource,
  filter: Filter,
  format: FileFormat,
): Reply {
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
  const file: AsyncIterable<string | Buffer> =
    format === 'csv' ? generateCsv(query, layout) : generateWorkbook(query, layout.columns);
  return {
    headers: {
      'content-type': CONTENT_TYPES[format],
      'content-disposition': attachment(`${resource.collection}.${format}`),
    },
    stream: Readable.from(withFailureMarker(file), { objectMode: false, highWaterMark: 0 }),
  };
}
