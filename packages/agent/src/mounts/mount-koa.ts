import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ApiResponse, HostRequest } from '../http/messages';
import type { ApiRouter } from '../router/create-router';
import { bodySource, type ParsedBody } from './body-source';
import type { MiddlewareHost } from './hosts';
import { isPageRequest, isRead, servePage } from './ui/serve-ui';

interface KoaContext extends HostRequest {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly request: ParsedBody;
  /** Set by koa-mount, which takes it off the URL. */
  readonly mountPath?: string;
  status: number;
  body: unknown;
  set(headers: ApiResponse['headers']): void;
}

interface Koa {
  use(middleware: (context: KoaContext, next: () => Promise<unknown>) => Promise<unknown>): unknown;
}

function send(context: KoaContext, { status, headers, body }: ApiResponse): void {
  context.status = status;
  if (body !== undefined) context.body = body;
  context.set(headers);
}

export function mountKoa(app: MiddlewareHost, router: ApiRouter, prefix: string): void {
  const root = `${prefix}/api`;
  (app as Koa).use(async (context, next) => {
    if (prefix && isRead(context) && context.url.replace(/\/?(\?.*)?$/, '') === prefix) {
      return send(context, await servePage(router, context, context.url));
    }
    if (!prefix && isPageRequest(context, context.url)) {
      await next();
      // Koa's status is 404 until something answers.
      if (context.status === 404 && !context.body)
        send(context, await servePage(router, context, context.url));
      return undefined;
    }
    const url = context.url.slice(root.length);
    // Without a prefix, `/api` is shared with middleware that the host may add after this one.
    if (!context.url.startsWith(`${root}/`) || !(prefix || router.ownsUrl(url))) return next();
    const response = await router.handle({
      host: context,
      base: (context.mountPath ?? '') + root,
      url,
      body: () => bodySource(context.req, context.request),
      outgoing: context.res,
    });
    return send(context, response);
  });
}
