import type { ColumnType } from './schema';

/** The words of a name in any style, in lower case: `comment_post_ID` and `commentPostId` have the same three. */
export function wordsIn(name: string): string[] {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3_$2$4')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

const PASSWORD = 'pass(word|wd|phrase|code)?|pwd?';
const KEY_KINDS =
  'api|app|access|activation|auth|client|consumer|crypt|encryption|hmac|invitation|invite|master|mfa|otp|private|priv|recovery|reset|secret|session|shared|signing|totp|twofa|2fa|webhook|write';
const SECRET = [
  PASSWORD,
  `(${KEY_KINDS})_?(key|token|secret)s?`,
  '(recovery|backup|otp|totp|reset|verification|confirmation|activation|auth|authorization)_codes?',
  'secret|token|salt|otp|credentials?|jwt|ciphertext|cvv|cvc',
  '(refresh|session|auth|access)_tokens',
].join('|');
/** What may follow a secret's name without making it another thing, as `_sent_at` or `_type` would. */
const FORM = '(_(digest|hash|hashed|salt|iv|encrypted|enc|ciphertext|key|value|sha\\d*|new|old|temp|\\d))*';

const SECRET_COLUMN = new RegExp(
  `(^|_)(${SECRET})${FORM}$|(password|passwd)(hash|salt)?$|(^|_)(pass|pwd?)hash$|^(encrypted|crypted)_|_encrypted$|(^|_)(remember|reset|activation)_digest$`,
);
/** In a table of secrets, the secret itself has a plain name. */
const TABLE_OF_SECRETS =
  /(^|_)(token|secret|credential|password|api_?key|access_key|(recovery|backup|otp|verification)_code)s?$/;
const PLAIN_NAME = /^(value|key|code|recovery|hash|digest|hashed_key|key_hash|key_digest)$/;
const HOLDS_SECRETS = new Set<unknown>(['String', 'Binary', 'Json', 'Uuid']);

/** Whether a column's name suggests a password, its hash, a token or a key. */
export function looksSecret(collection: string, column: string, columnType: ColumnType): boolean {
  if (![columnType].flat().every(type => HOLDS_SECRETS.has(type))) return false;
  const name = wordsIn(column).join('_');
  return (
    SECRET_COLUMN.test(name) ||
    (PLAIN_NAME.test(name) && TABLE_OF_SECRETS.test(wordsIn(collection).join('_')))
  );
}
