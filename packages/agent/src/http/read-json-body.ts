import { isUtf8 } from 'node:buffer';
import { finished, type Readable } from 'node:stream';
import { CoppiceError, type Limits } from '@coppice/core';
import type { ApiRequest } from './exchange';
import { isDeeperThan, markUnsafeNumbers, parseJson } from './json';
import { limitError } from './reply-error';
import type { Traffic } from './traffic';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

const tooLarge = (most: number): CoppiceError =>
  limitError('bodySize', `The body is larger than ${most} bytes. Send it in parts`);

const emptyBody = (): CoppiceError => new CoppiceError('invalid_json', 'The body is empty. Send JSON.');

export const notJson = (): CoppiceError =>
  new CoppiceError('unsupported_media_type', 'Send the body as JSON, with "Content-Type: application/json".');

/** What passes the limit is dropped as it comes, so that the client can finish sending and read the refusal. */
function readBytes(stream: Readable, most: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // One buffer that doubles: a list of chunks would let a body sent byte by byte take far more than its size.
    let bytes = Buffer.alloc(0);
    let size = 0;
    stream.on('data', (data: Buffer | string) => {
      if (size > most) return;
      const chunk = typeof data === 'string' ? Buffer.from(data) : data;
      const start = size;
      size += chunk.length;
      if (size > most) return reject(tooLarge(most));
      if (size > bytes.length) bytes = Buffer.concat([bytes], Math.min(most, Math.max(size, start * 2)));
      chunk.copy(bytes, start);
    });
    finished(stream, { writable: false }, error => {
      if (error) reject(new CoppiceError('invalid_json', 'The body broke off before its JSON was complete.'));
      else resolve(bytes.subarray(0, size));
    });
    stream.resume();
  });
}

function parseBytes(raw: Buffer | string, most: number): unknown {
  if (raw.length === 0) throw emptyBody();
  if (Buffer.byteLength(raw) > most) throw tooLarge(most);
  if (typeof raw !== 'string' && !isUtf8(raw)) {
    throw new CoppiceError(
      'invalid_json',
      'The body is not valid JSON: it must be UTF-8, and not compressed.',
    );
  }
  return parseJson(raw.toString().replace(/^\ufeff/, ''), 'The body');
}

/** Insists on the JSON media type, which a form on another site cannot send with a user's cookies. */
export async function readJsonBody(request: ApiRequest, limits: Limits, traffic: Traffic): Promise<unknown> {
  const { bodySize, bodyDepth } = limits;
  const { 'content-type': type = '', 'content-length': length } = request.host.headers;
  if (length === '0' || (!type && !length)) throw emptyBody();
  if (!JSON_TYPE.test(type)) throw notJson();
  if (Number(length) > bodySize) throw tooLarge(bodySize);

  const shallow = (value: unknown): unknown => {
    if (!isDeeperThan(bodyDepth, value)) return value;
    throw limitError('bodyDepth', `The body is nested more than ${bodyDepth} levels deep`);
  };
  const source = request.body();
  if ('parsed' in source) return markUnsafeNumbers(shallow(source.parsed));
  if ('raw' in source) return shallow(parseBytes(source.raw, bodySize));
  const bytes = await readBytes(source.stream, bodySize).finally(traffic.transfer(source.stream));
  return shallow(parseBytes(bytes, bodySize));
}
