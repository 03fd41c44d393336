import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import { type ByteBudget, CoppiceError, type Limits, Spool } from '@coppice/core';
import type { InFlightRequests } from './in-flight-requests';
import { countContainers, isDeeperThan, markUnsafeNumbers, parseJson, withExactNumbers } from './json';
import type { ApiRequest } from './messages';
import { limitError } from './reply-error';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** What an empty object takes in memory, where it took two bytes in the body. */
const CONTAINER_BYTES = 64;
const MIN_CHARGED_BYTES = 4096;

/** How many bytes a body may have, and the error for one that has more. */
interface BodyLimit {
  readonly maxBytes: number;
  readonly tooLarge: () => CoppiceError;
}

/** A sign-in needs no authentication, so its body is limited to far less than `bodySize`. */
const CREDENTIALS_LIMIT: BodyLimit = {
  maxBytes: 8192,
  tooLarge: () => new CoppiceError('body_too_large', 'The body is too large for a sign-in.'),
};

function bodyLimitOf(name: 'bodySize' | 'importSize', limits: Limits): BodyLimit {
  const maxBytes = limits[name];
  return {
    maxBytes,
    tooLarge: () => limitError(name, `The body is larger than ${maxBytes} bytes. Send it in parts`),
  };
}

const emptyBodyError = (): CoppiceError => new CoppiceError('invalid_json', 'The body is empty. Send JSON.');

export const notJsonError = (): CoppiceError =>
  new CoppiceError('unsupported_media_type', 'Send the body as JSON, with "Content-Type: application/json".');

/** Bytes past the limit are discarded as they arrive, so that the client can finish sending and read the error. */
function drain(
  stream: Readable,
  { maxBytes, tooLarge }: BodyLimit,
  add: (chunk: Buffer) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let size = 0;
    stream.on('data', (data: Buffer | string) => {
      if (size > maxBytes) return;
      const chunk = typeof data === 'string' ? Buffer.from(data) : data;
      size += chunk.length;
      if (size > maxBytes) reject(tooLarge());
      else add(chunk);
    });
    finished(stream, { writable: false }, error => {
      size = Infinity;
      if (error) reject(new CoppiceError('invalid_json', 'The body broke off before it was complete.'));
      else resolve();
    });
    stream.resume();
  });
}

/** A small body usually comes with its headers, and then needs no listeners. */
function hasArrived(stream: Readable, { maxBytes }: BodyLimit): boolean {
  const { complete, destroyed, readableLength, readableEncoding, readableFlowing } =
    stream as IncomingMessage;
  const isUntouched = !destroyed && readableEncoding === null && readableFlowing === null;
  return complete && isUntouched && readableLength > 0 && readableLength <= maxBytes;
}

/** The body's bytes if they are all there, its parsed value if the host has kept only that, or else its stream. */
function open(
  request: ApiRequest,
  bodyLimit: BodyLimit,
): Buffer | { parsed: unknown } | { stream: Readable } {
  if (Number(request.host.headers['content-length']) > bodyLimit.maxBytes) throw bodyLimit.tooLarge();
  const source = request.body();
  if ('parsed' in source) return source;
  if ('stream' in source)
    return hasArrived(source.stream, bodyLimit) ? (source.stream.read() as Buffer) : source;
  if (Buffer.byteLength(source.raw) > bodyLimit.maxBytes) throw bodyLimit.tooLarge();
  return typeof source.raw === 'string' ? Buffer.from(source.raw) : source.raw;
}

async function receive(stream: Readable, bodyLimit: BodyLimit, inFlight: InFlightRequests): Promise<Buffer> {
  // One buffer that doubles: a list of chunks would let a body sent byte by byte take far more than its size.
  let bytes: Buffer = Buffer.alloc(0);
  let size = 0;
  await drain(stream, bodyLimit, chunk => {
    const needed = size + chunk.length;
    if (size === 0) return void ([bytes, size] = [chunk, needed]);
    if (needed > bytes.length)
      bytes = Buffer.concat([bytes], Math.min(bodyLimit.maxBytes, Math.max(needed, size * 2)));
    size += chunk.copy(bytes, size);
  }).finally(inFlight.trackTransfer(stream));
  return bytes.subarray(0, size);
}

/** Charges what the body will take once it is parsed. A small one is not worth the count. */
function chargeBody(bytes: Buffer, budget: ByteBudget): void {
  if (bytes.length < MIN_CHARGED_BYTES) return;
  const containers = countContainers(bytes);
  const maxContainers = Math.floor(budget.maxBytes / CONTAINER_BYTES);
  if (containers > maxContainers)
    throw limitError(
      'readSize',
      `The body has more than ${maxContainers} objects and lists. Send it in parts`,
    );
  budget.chargeOrThrow(Math.min(budget.maxBytes, bytes.length + containers * CONTAINER_BYTES));
}

function textOf(bytes: Buffer): string {
  if (bytes.length === 0) throw emptyBodyError();
  if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff/, '');
  throw new CoppiceError('invalid_json', 'The body is not valid JSON: it must be UTF-8, and not compressed.');
}

function hasNoBody({ host: { headers } }: ApiRequest): boolean {
  const length = headers['content-length'];
  return length === '0' || !(length || headers['content-type'] || headers['transfer-encoding']);
}

/** `text` is absent if the host has already parsed the body. */
async function readJson(
  request: ApiRequest,
  limits: Limits,
  inFlight: InFlightRequests,
  budget?: ByteBudget,
  bodyLimit = bodyLimitOf('bodySize', limits),
): Promise<{ value: unknown; text?: string }> {
  if (hasNoBody(request)) throw emptyBodyError();
  if (!JSON_TYPE.test(request.host.headers['content-type'] ?? '')) throw notJsonError();
  const source = open(request, bodyLimit);
  const body = 'stream' in source ? await receive(source.stream, bodyLimit, inFlight) : source;
  if (budget && Buffer.isBuffer(body)) chargeBody(body, budget);
  const text = Buffer.isBuffer(body) ? textOf(body) : undefined;
  const value = Buffer.isBuffer(body) ? parseJson(text as string, 'The body') : body.parsed;
  if (isDeeperThan(limits.bodyDepth, value)) {
    throw limitError('bodyDepth', `The body is nested more than ${limits.bodyDepth} levels deep`);
  }
  return { value: text === undefined ? markUnsafeNumbers(value) : value, text };
}

export async function readRecordsBody(
  request: ApiRequest,
  limits: Limits,
  inFlight: InFlightRequests,
  budget: ByteBudget,
): Promise<unknown> {
  const { value, text } = await readJson(request, limits, inFlight, budget);
  return text === undefined ? value : withExactNumbers(value, text);
}

/** A body of parameters is optional, since the query string may hold them all. */
export async function readParametersBody(
  request: ApiRequest,
  limits: Limits,
  inFlight: InFlightRequests,
  budget: ByteBudget,
): Promise<unknown> {
  return hasNoBody(request) ? {} : (await readJson(request, limits, inFlight, budget)).value;
}

export async function readCredentialsBody(
  request: ApiRequest,
  limits: Limits,
  inFlight: InFlightRequests,
): Promise<unknown> {
  return (await readJson(request, limits, inFlight, undefined, CREDENTIALS_LIMIT)).value;
}

/**
 * Reads a file of any content type but multipart, whose boundaries would be read as a title and a last row.
 * The caller must close the result.
 */
export async function readBytesBody(
  request: ApiRequest,
  limits: Limits,
  inFlight: InFlightRequests,
): Promise<Spool> {
  if (/^multipart\//i.test(request.host.headers['content-type'] ?? '')) {
    throw new CoppiceError(
      'unsupported_media_type',
      'Send the file itself as the body, not in a form. With curl, use --data-binary in place of -F.',
    );
  }
  const bodyLimit = bodyLimitOf('importSize', limits);
  const source = open(request, bodyLimit);
  if ('parsed' in source) {
    throw new CoppiceError(
      'unsupported_media_type',
      'The host application took the file for a form or for JSON. Send it with "Content-Type: text/csv".',
    );
  }
  const file = new Spool();
  try {
    if (Buffer.isBuffer(source)) file.append(source);
    else
      await drain(source.stream, bodyLimit, chunk => file.append(chunk)).finally(
        inFlight.trackTransfer(source.stream),
      );
    return file;
  } catch (error) {
    file.close();
    throw error;
  }
}
