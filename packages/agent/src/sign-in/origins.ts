import { isIP } from 'node:net';
import { CoppiceError, quote } from '@coppice/core';
import { setupError } from '../options/check-options';
import type { HostRequest } from '../options/options';

const parseUrl = (text: unknown): URL | undefined =>
  typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;

export function readTrustedOrigins(option: unknown = []): readonly string[] {
  if (Array.isArray(option) && option.every(origin => parseUrl(origin)?.origin === origin)) return option;
  throw setupError(
    'trustedOrigins must be a list such as ["https://app.example.com"], with no path or last slash.',
  );
}

function isOwnOrigin({ headers }: HostRequest): boolean {
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site === 'same-origin' || site === 'none';
  // Browsers leave that header out over plain HTTP. What sends neither is no browser, and has no one else's cookies.
  if (headers.origin === undefined) return true;
  const origin = parseUrl(headers.origin);
  return [headers.host, headers[':authority'], headers['x-forwarded-host']].some(
    host => origin && host && parseUrl(`${origin.protocol}//${String(host)}`)?.origin === origin.origin,
  );
}

/** A browser lends its cookies, and its place on the network, to any page. No page can forge these headers. */
export function expectOwnPage(request: HostRequest, trusted: readonly string[]): void {
  if (request.method === 'GET' || request.method === 'HEAD') return;
  if (isOwnOrigin(request) || trusted.includes(request.headers.origin ?? '')) return;
  throw new CoppiceError(
    'forbidden',
    'This request comes from a page of another origin. If that page is yours, add it to trustedOrigins.',
  );
}

export const isLoopback = (host: string): boolean => /^(localhost|127\.[\d.]+|::1)$/i.test(host);

/** Any site can point a name of its own at 127.0.0.1, and its pages then count as the agent's. */
export function expectLocalName(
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
