import { Readable } from 'node:stream';
import { CoppiceError } from '@coppice/core';
import type { Api, ApiResponse } from '../http/exchange';
import { noSuchRoute } from '../http/match-route';
import { errorResponse, withoutBody } from '../http/responses';
import type { HostRequest } from '../options/options';
import { type Asset, loadUi, type Ui } from './load-ui';

/** Below `/api`, where the agent's paths cannot be taken for the host's. */
const UI_PATH = /^\/-\/ui(?:\/?|\/assets\/([^?]+))(?:\?|$)/;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export const isRead = ({ method }: HostRequest): boolean => method === 'GET' || method === 'HEAD';

/** `url` is what follows the mount's prefix. */
export const asksForPage = (host: HostRequest, url: string): boolean => isRead(host) && /^\/(\?|$)/.test(url);

/** `folder` leads from the page's own address to the one that holds `assets/`. */
function pageResponse({ page }: Ui, url: string, folder: string): ApiResponse {
  const [, path, query] = /^([^?]*)(.*)$/s.exec(url) as string[];
  // Every address is relative, so that it holds behind a proxy that adds or strips part of the path.
  if (!path.endsWith('/')) {
    const location = `.${path.slice(path.lastIndexOf('/'))}/${query}`;
    return { status: 302, headers: { location }, body: '' };
  }
  return {
    status: 200,
    headers: { ...HEADERS, 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' },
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

function notBuilt({ code }: NodeJS.ErrnoException): ApiResponse {
  const message = `The admin UI's files cannot be read (${code}). In a checkout, run "npm run build".`;
  return errorResponse(new CoppiceError('not_found', message));
}

async function respond(host: HostRequest, answer: (ui: Ui) => ApiResponse): Promise<ApiResponse> {
  const response = await loadUi().then(answer, notBuilt);
  return host.method === 'HEAD' ? withoutBody(response) : response;
}

/** The page, for a request to the mount's prefix itself. It holds no data, so it needs no sign-in. */
export function servePage(host: HostRequest, url: string): Promise<ApiResponse> {
  return respond(host, ui => pageResponse(ui, url, 'api/-/ui/'));
}

/** Adds the UI's files to the API, and its page too, for a host that answers at the prefix itself. */
export function withUi(api: Api): Api {
  return {
    ...api,
    handle(request) {
      const { host, url } = request;
      const match = isRead(host) && UI_PATH.exec(url);
      if (!match) return api.handle(request);
      return respond(host, ui => {
        if (!match[1]) return pageResponse(ui, url, '');
        const asset = ui.assets.get(match[1]);
        return asset ? assetResponse(asset, host) : errorResponse(noSuchRoute(`/api${url}`));
      });
    },
  };
}
