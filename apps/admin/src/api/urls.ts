import { quotePath } from './quote-path';

export type QueryParameters = Record<string, string | number | boolean | readonly string[] | undefined>;

/** Scripts are served from `api/-/ui/assets/`, so their own URL locates the API, behind any proxy. */
const API_BASE_URL = import.meta.env.DEV ? '/api/' : import.meta.url.replace(/-\/ui\/assets\/[^/]*$/, '');

/** Segments that a URL would normalize away, and `-`, which starts the API's own routes. They get a `=` prefix. */
const RESERVED_SEGMENTS = new Set(['', '.', '..', '-']);

export function encodeSegment(text: string): string {
  return RESERVED_SEGMENTS.has(text) ? `=${text}` : encodeURIComponent(text);
}

export function decodeSegment(segment: string): string {
  if (segment[0] === '=' && RESERVED_SEGMENTS.has(segment.slice(1))) return segment.slice(1);
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function encodePath(...names: string[]): string {
  return names.map(encodeSegment).join('/');
}

/** Omits values that are undefined, false or empty. An array becomes a repeated parameter. */
export function queryString(parameters: QueryParameters = {}): string {
  const pairs = Object.entries(parameters).flatMap(([name, given]) =>
    [given].flat().flatMap(value => (value || value === 0 ? [[name, String(value)]] : [])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

export function apiUrl(path: string, parameters?: QueryParameters): string {
  return API_BASE_URL + path + queryString(parameters);
}

export function fieldsParameter(paths: readonly string[]): string {
  return [...new Set(paths)].map(quotePath).join(',');
}
