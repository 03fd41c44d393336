import { CoppiceError, quote } from '@coppice/core';
import type { OpenRoute, Route } from '../routes/route';
import { ROUTES } from '../routes/routes';
import { ReplyError } from './reply-error';
import { decodeSegment } from './url';

interface Pattern {
  readonly route: Route | OpenRoute;
  readonly parts: readonly string[];
}

const PATTERNS: readonly Pattern[] = ROUTES.map(route => ({ route, parts: route.path.slice(1).split('/') }));

function fits({ parts }: Pattern, segments: readonly string[]): boolean {
  if (parts.length !== segments.length || (parts[0] === '-') !== (segments[0] === '-')) return false;
  return parts.every((part, index) => part[0] === ':' || part === segments[index]);
}

export function noSuchRoute(path: string): CoppiceError {
  return new CoppiceError(
    'not_found',
    `There is no route ${quote(path)}. /api/-/schema lists the collections.`,
  );
}

function refusal(method: string, segments: readonly string[]): CoppiceError {
  const path = `/api/${segments.join('/')}`;
  const methods = PATTERNS.filter(pattern => fits(pattern, segments)).map(({ route }) => route.method);
  if (methods.length === 0) return noSuchRoute(path);
  const allow = methods.join(', ').replace('GET', 'GET, HEAD');
  return new ReplyError('method_not_allowed', `${quote(path)} takes ${allow}, not ${method}.`, {
    headers: { allow },
  });
}

/** The route for these segments, with the decoded value of each `:name` in its path. */
export function matchRoute(
  method: string,
  segments: readonly string[],
): { route: Route | OpenRoute; path: Record<string, string> } {
  const wanted = method === 'HEAD' ? 'GET' : method;
  const match = PATTERNS.find(pattern => pattern.route.method === wanted && fits(pattern, segments));
  if (!match) throw refusal(method, segments);
  const path: Record<string, string> = {};
  match.parts.forEach((part, index) => {
    if (part[0] === ':') path[part.slice(1)] = decodeSegment(segments[index]);
  });
  return { route: match.route, path };
}
