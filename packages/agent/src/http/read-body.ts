import { isUtf8 } from 'node:buffer';
import { finished, type Readable } from 'node:stream';
import { CoppiceError, type Limits } from '@coppice/core';
import type { ApiRequest } from './exchange';
import { isDeeperThan, markUnsafeNumbers, parseJson } from './json';
import { limitError } from './reply-error';
import type { Traffic } from './traffic';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** How many bytes a body may have, and the refusal of one that has more. */
interface Bound {
  readonly most: number;
  readonly tooLarge: () => CoppiceError;
}

/** Anyone may send one, so it is held to far less than `bodySize`. */
const CREDENTIALS: Bound = {
  most: 8192,
  tooLarge: () => new CoppiceError('body_too_large', 'The body is too large for a sign-in.'),
};

function boundBy(name: 'bodySize' | 'importSize', limits: Limits): Bound {
  const most = limits[name];
  return {
    most,
    tooLarge: () => limitError(name, `The body is larger than ${most} bytes. Send it in parts`),
  };
}

const emptyBody = (): CoppiceError => new CoppiceError('invalid_json', 'The body is empty. Send JSON.');

export const notJson = (): CoppiceError =>
  new CoppiceError('unsupported_media_type', 'Send the body as JSON, with "Content-Type: application/json".');

/** What passes the limit is dropped as it comes, so that the client can finish sending and read the refusal. */
function collect(stream: Readable, { most, tooLarge }: Bound): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // One buffer that doubles: a list of chunks would let a body sent byte by byte take far more than its size.
    let bytes = Buffer.alloc(0);
    let size = 0;
    stream.on('data', (data: Buffer | string) => {
      if (size > most) return;
      const chunk = typeof data === 'string' ? Buffer.from(data) : data;
      const start = size;
      size += chunk.length;
      if (size > most) return reject(tooLarge());
      if (size > bytes.length) bytes = Buffer.concat([bytes], Math.min(most, Math.max(size, start * 2)));
      chunk.copy(bytes, start);
    });
    finished(stream, { writable: false }, error => {
      if (error) reject(new CoppiceError('invalid_json', 'The body broke off before it was complete.'));
      else resolve(bytes.subarray(0, size));
    });
    stream.resume();
  });
}

/** The body's bytes, unless the host has kept only what it made of them. */
async function receive(
  request: ApiRequest,
  bound: Bound,
  traffic: Traffic,
): Promise<Buffer | { parsed: unknown }> {
  if (Number(request.host.headers['content-length']) > bound.most) throw bound.tooLarge();
  const source = request.body();
  if ('parsed' in source) return source;
  if ('stream' in source) return collect(source.stream, bound).finally(traffic.transfer(source.stream));
  if (Buffer.byteLength(source.raw) > bound.most) throw bound.tooLarge();
  return typeof source.raw === 'string' ? Buffer.from(source.raw) : source.raw;
}

function parseBytes(bytes: Buffer): unknown {
  if (bytes.length === 0) throw emptyBody();
  if (isUtf8(bytes)) return parseJson(bytes.toString().replace(/^\ufeff/, ''), 'The body');
  throw new CoppiceError('invalid_json', 'The body is not valid JSON: it must be UTF-8, and not compressed.');
}

function hasNoBody({ host: { headers } }: ApiRequest): boolean {
  const length = headers['content-length'];
  return length === '0' || !(length || headers['content-type'] || headers['transfer-encoding']);
}

export async function readJsonBody(
  request: ApiRequest,
  limits: Limits,
  traffic: Traffic,
  bound = boundBy('bodySize', limits),
): Promise<unknown> {
  if (hasNoBody(request)) throw emptyBody();
  if (!JSON_TYPE.test(request.host.headers['content-type'] ?? '')) throw notJson();
  const body = await receive(request, bound, traffic);
  const value = Buffer.isBuffer(body) ? parseBytes(body) : body.parsed;
  if (isDeeperThan(limits.bodyDepth, value)) {
    throw limitError('bodyDepth', `The body is nested more than ${limits.bodyDepth} levels deep`);
  }
  return Buffer.isBuffer(body) ? value : markUnsafeNumbers(value);
}

/** The query string may hold them all. */
export async function readParametersBody(
  request: ApiRequest,
  limits: Limits,
  traffic: Traffic,
): Promise<unknown> {
  return hasNoBody(request) ? {} : readJsonBody(request, limits, traffic);
}

export function readCredentialsBody(request: ApiRequest, limits: Limits, traffic: Traffic): Promise<unknown> {
  return readJsonBody(request, limits, traffic, CREDENTIALS);
}

/** A file, of whatever type it claims to be. A form's wrapping would be read as a title and a last row. */
export async function readBytesBody(request: ApiRequest, limits: Limits, traffic: Traffic): Promise<Buffer> {
  if (/^multipart\//i.test(request.host.headers['content-type'] ?? '')) {
    throw new CoppiceError(
      'unsupported_media_type',
      'Send the file itself as the body, not in a form. With curl, use --data-binary in place of -F.',
    );
  }
  const body = await receive(request, boundBy('importSize', limits), traffic);
  if (Buffer.isBuffer(body)) return body;
  throw new CoppiceError(
    'unsupported_media_type',
    'The host application took the file for a form or for JSON. Send it with "Content-Type: text/csv".',
  );
}
