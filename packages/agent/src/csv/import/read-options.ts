import { CoppiceError } from '@coppice/core';
import { parse } from 'csv-parse/sync';
import { encodingExists } from 'iconv-lite';
import { parseFields } from '../../grammar/parse-lists';
import { parameterError, type Parameters } from '../../http/parameters';
import type { Context } from '../../routes/route';
import { DATE_ORDERS, type DateOrder, type Decimal, DECIMALS, readChoice, readDelimiter } from '../dialect';

export interface ImportOptions {
  readonly isUpsert: boolean;
  readonly key?: readonly string[];
  /** Headers. */
  readonly ignore: readonly string[];
  readonly encoding?: string;
  /** What the request's content type claims. */
  readonly charset?: string;
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly decimal?: Decimal;
  readonly dateOrder?: DateOrder;
  readonly timezone: string;
  readonly mostRows: number;
}

/** Every row is held in memory, and a short one takes far more there than in the file. */
const BYTES_FOR_A_ROW = 100;
const ROWS_ALWAYS_ALLOWED = 100_000;

function readIgnored(parameters: Parameters): string[] {
  const given = parameters.text('ignore') ?? '';
  try {
    return parse(given, { relax_quotes: true }).flat();
  } catch {
    throw parameterError('ignore', 'headers as one row of CSV', given);
  }
}

function readEncoding(parameters: Parameters): string | undefined {
  const given = parameters.text('encoding');
  // iconv-lite also offers Node's ways to print bytes.
  if (given === undefined || (!/^(?:base64|hex)$/i.test(given) && encodingExists(given))) return given;
  throw parameterError('encoding', 'the name of an encoding, such as windows-1250', given);
}

export function readOptions({ parameters, request, call, limits }: Context): ImportOptions {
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
    headerRow,
    decimal: readChoice(parameters, 'decimal', DECIMALS),
    dateOrder: readChoice(parameters, 'dateOrder', DATE_ORDERS),
    timezone: call.caller.timezone,
    mostRows: Math.max(ROWS_ALWAYS_ALLOWED, Math.floor(limits.importSize / BYTES_FOR_A_ROW)),
  };
}
