import { createHmac, timingSafeEqual } from 'node:crypto';

/** A key for one purpose, so that what is signed for it is worthless for any other. */
export function deriveKey(secret: string | Buffer, ...purpose: string[]): Buffer {
  return createHmac('sha256', secret).update(JSON.stringify(purpose)).digest();
}

export const sign = (key: Buffer, text: string): string =>
  createHmac('sha256', key).update(text).digest('base64url');

export function isSignatureOf(key: Buffer, text: string, signature: string): boolean {
  const [given, expected] = [Buffer.from(signature), Buffer.from(sign(key, text))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** JSON in characters that a cookie can hold. */
export const encodeJson = (value: unknown): string =>
  Buffer.from(JSON.stringify(value)).toString('base64url');

/** Only for text whose signature has been checked. */
export const decodeJson = <T>(text: string): T => JSON.parse(Buffer.from(text, 'base64url').toString()) as T;
