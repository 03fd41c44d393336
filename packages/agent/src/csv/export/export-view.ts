import { Readable } from 'node:stream';
import { CoppiceError, type Filter } from '@coppice/core';
import { attachment } from '../../http/attachment';
import { readSort } from '../../records/read-sort';
import { select } from '../../records/selection';
import type { Context, Reply } from '../../routes/route';
import type { Target } from '../../routes/target';
import { columnsAt } from '../columns';
import { DECIMALS, readChoice, readDelimiter } from '../dialect';
import { writeFile } from './write-file';

/** Whether a list is asked for as a file. Refuses the parameters that belong to the other format. */
export function isExport({ parameters }: Context): boolean {
  const isCsv = readChoice(parameters, 'format', ['json', 'csv']) === 'csv';
  const stray = isCsv
    ? (['count', 'explain'].find(name => parameters.flag(name)) ?? (parameters.text('cursor') && 'cursor'))
    : ['delimiter', 'decimal'].find(name => parameters.get(name) !== undefined);
  if (!stray) return isCsv;
  throw new CoppiceError('invalid_parameter', `${stray} ${isCsv ? 'does not go with' : 'needs'} format=csv.`);
}

export function exportView({ call, parameters, served }: Context, target: Target, filter: Filter): Reply {
  const { projection } = select(served, target, parameters.get('fields'));
  const view = {
    call,
    target,
    filter,
    projection,
    sort: readSort(parameters.get('sort')),
    offset: parameters.count('offset') ?? 0,
    limit: parameters.count('limit') ?? Infinity,
  };
  const layout = {
    columns: columnsAt(target, projection),
    delimiter: readDelimiter(parameters) ?? ',',
    decimal: readChoice(parameters, 'decimal', DECIMALS),
  };
  return {
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': attachment(`${target.collection}.csv`),
    },
    stream: Readable.from(writeFile(view, layout), { objectMode: false, highWaterMark: 0 }),
  };
}
