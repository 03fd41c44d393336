import { Readable } from 'node:stream';
import { CoppiceError } from '@coppice/core';
import type { ApiResponse, HostRequest } from '../../http/messages';
import { errorResponse, withoutBody } from '../../http/responses';
import type { ApiRouter } from '../../router/create-router';
import { routeNotFound } from '../../router/match-route';
import { type Asset, loadUi, type Ui } from './load-ui';

/** Below `/api`, where the agent's paths cannot be taken for the host's. */
const UI_PATH = /^\/-\/ui(?:\/?|\/assets\/([^?]+))(?:\?|$)/;

const contentSecurityPolicy = (imageOrigins: readonly string[]): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    ["img-src 'self' data:", ...imageOrigins].join(' '),
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

const HEADERS = {
  'content-security-policy': contentSecurityPolicy([]),
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export const isRead = ({ method }: HostRequest): boolean => method === 'GET' || method === 'HEAD';

/** `url` is what follows the mount's prefix. */
export const isPageRequest = (host: HostRequest, url: string): boolean =>
  isRead(host) && /^\/(\?|$)/.test(url);

/** `folder` is the relative path from the page's URL to the folder that holds `assets/`. */
function pageResponse({ page }: Ui, router: ApiRouter, url: string, folder: string): ApiResponse {
  const [, path, query] = /^([^?]*)(.*)$/s.exec(url) as string[];
  // The page's URLs are relative, so that they work behind a proxy that rewrites the path. They need the
  // trailing slash.
  if (!path.endsWith('/')) {
    const location = `.${path.slice(path.lastIndexOf('/'))}/${query}`;
    return { status: 302, headers: { location }, body: '' };
  }
  return {
    status: 200,
    headers: {
      ...HEADERS,
      'content-security-policy': contentSecurityPolicy(router.imageOrigins()),
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-cache',
    },
    body: page.replaceAll('"./assets/', `"./${folder}assets/`),
  };
}

function assetResponse({ type, plain, gzipped }: Asset, { headers }: HostRequest): ApiResponse {
  const takesGzip = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(String(headers['accept-encoding']));
  const bytes = takesGzip ? gzipped : plain;
  return {
    status: 200,
    headers: {
      ...HEADERS,
      ...(takesGzip && { 'content-encoding': 'gzip' }),
      'content-type': type,
      'content-length': String(bytes.length),
      // A file's name holds a hash of its content.
      'cache-control': 'public, max-age=31536000, immutable',
      vary: 'Accept-Encoding',
    },
    body: Readable.from([bytes], { objectMode: false }),
  };
}

function notBuiltResponse({ code }: NodeJS.ErrnoException): ApiResponse {
  const message = `The admin UI's files cannot be read (${code}). In a checkout, run "npm run build".`;
  return errorResponse(new CoppiceError('not_found', message));
}

async function respond(host: HostRequest, answer: (ui: Ui) => ApiResponse): Promise<ApiResponse> {
  const response = await loadUi().then(answer, notBuiltResponse);
  return host.method === 'HEAD' ? withoutBody(response) : response;
}

/** The page, for a request to the mount's prefix itself. It holds no data, so it needs no sign-in. */
export function servePage(router: ApiRouter, host: HostRequest, url: string): Promise<ApiResponse> {
  return respond(host, ui => pageResponse(ui, router, url, 'api/-/ui/'));
}

/**
 * Wraps a router to serve the UI's assets below `/api/-/ui`, and its page too, for a host that uses the
 * prefix itself.
 */
export function withUi(router: ApiRouter): ApiRouter {
  return {
    ...router,
    handle(request) {
      const { host, url } = request;
      const match = isRead(host) && UI_PATH.exec(url);
      if (!match) return router.handle(request);
      return respond(host, ui => {
        if (!match[1]) return pageResponse(ui, router, url, '');
        const asset = ui.assets.get(match[1]);
        return asset ? assetResponse(asset, host) : errorResponse(routeNotFound(`/api${url}`));
      });
    },
  };
}
