export type Parameters = Record<string, string | number | boolean | readonly string[] | undefined>;

/** Scripts are served from `api/-/ui/assets/`, so their address tells where the API is, behind any proxy. */
const API = import.meta.env.DEV ? '/api/' : import.meta.url.replace(/-\/ui\/assets\/[^/]*$/, '');

const AWKWARD = new Set(['', '.', '..', '-']);

export function encodeSegment(text: string): string {
  return AWKWARD.has(text) ? `=${text}` : encodeURIComponent(text);
}

export function decodeSegment(segment: string): string {
  if (segment[0] === '=' && AWKWARD.has(segment.slice(1))) return segment.slice(1);
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function pathOf(...names: string[]): string {
  return names.map(encodeSegment).join('/');
}

/** Leaves out what is undefined, false or empty. A list repeats its name. */
export function queryString(parameters: Parameters = {}): string {
  const pairs = Object.entries(parameters).flatMap(([name, given]) =>
    [given].flat().flatMap(value => (value || value === 0 ? [[name, String(value)]] : [])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

export function apiUrl(path: string, parameters?: Parameters): string {
  return API + path + queryString(parameters);
}

/** A field's path as `fields`, `sort` and `filter` spell it. */
export function quotePath(path: string): string {
  return path
    .split(':')
    .map(name => (/^\w+$/.test(name) ? name : JSON.stringify(name)))
    .join(':');
}

export function fieldList(paths: readonly string[]): string {
  return [...new Set(paths)].map(quotePath).join(',');
}
