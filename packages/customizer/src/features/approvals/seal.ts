import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Each proposal has a key of its own, so a sealed request cannot be moved to another row. */
const keyOf = (secret: string, id: string): Buffer =>
  createHmac('sha256', secret).update(`coppice proposal ${id}`).digest();

/** Compresses and encrypts a JSON value, as base64 of the nonce, the tag and the ciphertext. */
export async function seal(value: unknown, secret: string, id: string): Promise<string> {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, keyOf(secret, id), iv);
  const bytes = [cipher.update(await promisify(deflateRaw)(JSON.stringify(value))), cipher.final()];
  return Buffer.concat([iv, cipher.getAuthTag(), ...bytes]).toString('base64');
}

function decrypt(sealed: Buffer, key: Buffer): Buffer | undefined {
  try {
    const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(sealed.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
  } catch {
    return undefined;
  }
}

/** Undefined if none of the secrets opens it. */
export async function unseal(text: string, secrets: readonly string[], id: string): Promise<unknown> {
  const sealed = Buffer.from(text, 'base64');
  for (const secret of secrets) {
    const bytes = decrypt(sealed, keyOf(secret, id));
    if (bytes) return JSON.parse((await promisify(inflateRaw)(bytes)).toString());
  }
  return undefined;
}
