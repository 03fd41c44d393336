import { isIP } from 'node:net';
import { CoppiceError, quote } from '@coppice/core';
import type { HostRequest } from '../http/messages';
import { setupError } from '../options/check-options';

export const parseUrl = (text: unknown): URL | undefined =>
  typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;

export function readTrustedOrigins(option: unknown = []): readonly string[] {
  if (Array.isArray(option) && option.every(origin => parseUrl(origin)?.origin === origin)) return option;
  throw setupError(
    'trustedOrigins must be a list such as ["https://app.example.com"], with no path or last slash.',
  );
}

function isSameOrigin({ headers }: HostRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  // Browsers omit that header over plain HTTP. A client that sends no Origin either is not a browser, so it
  // has nobody else's cookies.
  if (headers.origin === undefined) return true;
  const origin = parseUrl(headers.origin);
  return [headers.host, headers[':authority'], headers['x-forwarded-host']].some(
    host => origin && host && parseUrl(`${origin.protocol}//${String(host)}`)?.origin === origin.origin,
  );
}

/**
 * CSRF protection: rejects a write from a page of another origin, which could use the browser's cookies and
 * its network access. A page cannot forge the headers that are checked.
 */
export function assertSameOrigin(request: HostRequest, trusted: readonly string[]): void {
  if (request.method === 'GET' || request.method === 'HEAD') return;
  if (isSameOrigin(request) || trusted.includes(request.headers.origin ?? '')) return;
  throw new CoppiceError(
    'forbidden',
    'This request comes from a page of another origin. If that page is yours, add it to trustedOrigins.',
  );
}

export const isLoopback = (host: string): boolean => /^(localhost|127\.[\d.]+|::1)$/i.test(host);

/** Whether a URL is HTTPS, or plain HTTP that never leaves this machine. */
export function isSecureUrl({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname.replace(/^\[|\]$/g, '')));
}

/**
 * DNS rebinding protection: any site can point a name of its own at 127.0.0.1, and its pages would then count
 * as same-origin.
 */
export function assertLocalHost(
  { headers: { host = 'localhost' } }: HostRequest,
  trusted: readonly string[],
): void {
  const name = parseUrl(`http://${host}`)?.hostname ?? '';
  if (isIP(name.replace(/^\[|\]$/g, '')) || /(^|\.)localhost$/.test(name)) return;
  if (trusted.some(origin => new URL(origin).hostname === name)) return;
  throw new CoppiceError(
    'forbidden',
    `With auth: false the agent answers only as localhost, not as ${quote(name)}. If that name is yours, add its origin to trustedOrigins.`,
  );
}
