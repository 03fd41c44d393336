import { CoppiceError } from '@coppice/core';
import { parse } from 'csv-parse/sync';
import { encodingExists } from 'iconv-lite';
import { parseFields } from '../../grammar/parse-lists';
import { parameterError, type RequestParameters } from '../../http/request-parameters';
import type { RouteContext } from '../../http/route-context';
import {
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_MARKS,
  type DecimalMark,
  readChoice,
  readDelimiter,
} from '../dialect';
import { createProgressReporter, type ReportProgress } from './report-progress';

export interface ImportOptions {
  readonly isUpsert: boolean;
  readonly key?: readonly string[];
  /** The headers of the columns to leave out. */
  readonly ignore: readonly string[];
  readonly encoding?: string;
  /** What the request's content type claims. */
  readonly charset?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly headerRow?: number;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly timezone: string;
  readonly maxRows: number;
  readonly report?: ReportProgress;
}

/**
 * Turns `limits.importSize` into a limit on rows: once it is parsed, a short one takes far more than in the
 * file.
 */
const BYTES_PER_ROW = 100;
const ROWS_ALWAYS_ALLOWED = 100_000;

function readIgnored(parameters: RequestParameters): string[] {
  const given = parameters.text('ignore') ?? '';
  try {
    return parse(given, { relax_quotes: true }).flat();
  } catch {
    throw parameterError('ignore', 'headers as one row of CSV', given);
  }
}

function readEncoding(parameters: RequestParameters): string | undefined {
  const given = parameters.text('encoding');
  // iconv-lite also accepts base64 and hex, which are not text encodings.
  if (given === undefined || (!/^(?:base64|hex)$/i.test(given) && encodingExists(given))) return given;
  throw parameterError('encoding', 'the name of an encoding, such as windows-1250', given);
}

export function readImportOptions(context: RouteContext): ImportOptions {
  const { parameters, request, call, limits } = context;
  const isUpsert = readChoice(parameters, 'mode', ['insert', 'upsert']) === 'upsert';
  const key = parameters.text('key');
  if (key && !isUpsert) throw new CoppiceError('invalid_parameter', 'key needs mode=upsert.');
  const headerRow = parameters.count('headerRow');
  if (headerRow === 0) throw parameterError('headerRow', '1 or more', headerRow);
  return {
    isUpsert,
    key: key ? parseFields(key) : undefined,
    ignore: readIgnored(parameters),
    encoding: readEncoding(parameters),
    charset: /charset="?([\w-]+)/i.exec(request.host.headers['content-type'] ?? '')?.[1],
    delimiter: readDelimiter(parameters),
    sheet: parameters.text('sheet'),
    headerRow,
    decimal: readChoice(parameters, 'decimal', DECIMAL_MARKS),
    dateOrder: readChoice(parameters, 'dateOrder', DATE_ORDERS),
    timezone: call.caller.timezone,
    maxRows: Math.max(ROWS_ALWAYS_ALLOWED, Math.floor(limits.importSize / BYTES_PER_ROW)),
    report: createProgressReporter(context),
  };
}
