import { readFileSync } from 'node:fs';
import { CoppiceError, groupBy, quote } from '@coppice/core';
import { codeOf } from './network-errors';

/** One `name=value` of a URL's query string. */
export interface Parameter {
  readonly name: string;
  readonly value: string;
}

const ABOUT_SECURITY =
  /ssl|tls|libpq|cert|crypt|cipher|secur|verif|trust|gss|krb|kerberos|auth|channelbinding|requirepeer|keystore|scram|crl|fingerprint|^ca(file|path)?$/;

const FLAGS = {
  true: true,
  yes: true,
  on: true,
  1: true,
  '': true,
  false: false,
  no: false,
  off: false,
  0: false,
};

/** Tools spell one word in several ways: `ssl-mode`, `ssl_mode`, `sslMode`, `VERIFY_CA`, `verify-ca`. */
const normalize = (word: string): string => word.toLowerCase().replace(/[-_.]/g, '');

/**
 * Takes the parameters about security out of a URL, except those in `kept`, which the driver reads itself.
 * The rest of the URL stays as it was written.
 */
export function splitSecurityParameters(url: string, kept: readonly string[]): [string, Parameter[]] {
  const [, address, query] = /^([^?#]*)\?([^#]*)/.exec(url) ?? [];
  if (query === undefined) return [url, []];
  const parameters: Parameter[] = [];
  const others = query.split('&').filter(pair => {
    const [name = '', value = ''] = [...new URLSearchParams(pair)][0] ?? [];
    const buried = /[?;]((?:use)?(?:ssl|tls)[\w-]*)=/i.exec(value)?.[1];
    if (buried && name !== 'password') refuse({ name: buried, value: '' }, 'must follow an &');
    if (kept.includes(name) || !ABOUT_SECURITY.test(normalize(name))) return true;
    // A name by itself, as in `?ssl`, turns its setting on.
    parameters.push({ name, value: pair.includes('=') ? value : 'true' });
    return false;
  });
  return [others.length > 0 ? `${address}?${others.join('&')}` : address, parameters];
}

function refuse({ name }: Parameter, problem: string): never {
  throw new CoppiceError('invalid_setup', `The parameter ${quote(name)} of the database URL ${problem}.`);
}

/** Reads parameters under any spelling of their names, and remembers which ones were read. */
export class ParameterReader {
  private readonly unread: Set<Parameter>;

  constructor(private readonly parameters: readonly Parameter[]) {
    this.unread = new Set(parameters);
  }

  get isEmpty(): boolean {
    return this.parameters.length === 0;
  }

  /** The last one with one of these names, as a later parameter overrides an earlier one. */
  private find(names: readonly string[]): Parameter | undefined {
    const found = this.parameters.filter(({ name }) => names.map(normalize).includes(normalize(name)));
    for (const parameter of found) this.unread.delete(parameter);
    return found.at(-1);
  }

  text(...names: string[]): string | undefined {
    return this.find(names)?.value || undefined;
  }

  choice<T>(meanings: Readonly<Record<string, T>>, ...names: string[]): T | undefined {
    const parameter = this.find(names);
    // An unset variable in a template leaves an empty value, which the drivers take as none.
    if (!parameter || (parameter.value === '' && !('' in meanings))) return undefined;
    const words = Object.keys(meanings);
    const word = words.find(known => normalize(known) === normalize(parameter.value));
    if (word === undefined) refuse(parameter, `must be one of ${words.filter(Boolean).join(', ')}`);
    return meanings[word];
  }

  flag(...names: string[]): boolean | undefined {
    return this.choice(FLAGS, ...names);
  }

  /** The content of the file that the parameter names. */
  file(...names: string[]): string | undefined {
    const parameter = this.find(names);
    if (!parameter?.value) return undefined;
    try {
      return readFileSync(parameter.value, 'utf8');
    } catch (error) {
      return refuse(parameter, `names a file that cannot be read (${codeOf(error)})`);
    }
  }

  /** For an engine whose own clients have no rule that a later parameter wins. */
  assertNoneRepeated(): void {
    for (const [first, ...others] of groupBy(this.parameters, ({ name }) => normalize(name)).values())
      if (others.some(({ value }) => value !== first.value))
        refuse(first, 'is given twice, with different values');
  }

  /** To ignore a parameter about security could give a weaker connection than was asked for. */
  assertAllRead(): void {
    for (const parameter of this.unread) {
      refuse(
        parameter,
        "is about security, and Coppice cannot honour it. Remove it, or give the driver's own options in a knex config",
      );
    }
  }
}
