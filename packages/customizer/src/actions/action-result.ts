import { Readable } from 'node:stream';

type Outcome =
  | {
      readonly type: 'Success';
      readonly message: string;
      readonly html?: string;
      readonly invalidated: readonly string[];
    }
  | { readonly type: 'Error'; readonly message: string; readonly html?: string }
  | { readonly type: 'File'; readonly name: string; readonly mimeType: string; readonly stream: Readable }
  | { readonly type: 'Redirect'; readonly path: string }
  | {
      readonly type: 'Webhook';
      readonly url: string;
      readonly method: 'GET' | 'POST';
      readonly headers: Readonly<Record<string, string>>;
      readonly body: unknown;
    };

export type ActionResult = Outcome & { readonly responseHeaders?: Readonly<Record<string, string>> };

/** Makes what an action's `execute` returns. */
export interface ResultBuilder {
  /** @example return result.success('Refunded.'); */
  success(message?: string, options?: { html?: string; invalidated?: readonly string[] }): ActionResult;
  /** Tells the caller what went wrong, and undoes all that the action wrote. */
  error(message?: string, options?: { html?: string }): ActionResult;
  /** @example return result.file(pdf, 'invoice.pdf', 'application/pdf'); */
  file(content: Readable | Uint8Array | string, name?: string, mimeType?: string): ActionResult;
  redirectTo(path: string): ActionResult;
  /** Asks the client to make a request. The agent itself makes none. */
  webhook(
    url: string,
    method?: 'GET' | 'POST',
    headers?: Record<string, string>,
    body?: unknown,
  ): ActionResult;
  /** Adds a header to the HTTP reply. */
  setHeader(name: string, value: string): ResultBuilder;
}

export function createResultBuilder(): ResultBuilder {
  const headers = new Map<string, string>();
  const finish = (outcome: Outcome): ActionResult =>
    headers.size ? { ...outcome, responseHeaders: Object.fromEntries(headers) } : outcome;
  const builder: ResultBuilder = {
    success: (message = 'Success', { html, invalidated = [] } = {}) =>
      finish({ type: 'Success', message, invalidated, ...(html && { html }) }),
    error: (message = 'Error', { html } = {}) => finish({ type: 'Error', message, ...(html && { html }) }),
    file(content, name = 'file', mimeType = 'application/octet-stream') {
      const stream = content instanceof Readable ? content : Readable.from([Buffer.from(content)]);
      // It may fail while the action is being committed, before anyone listens. Its reader still sees that.
      stream.on('error', () => {});
      return finish({ type: 'File', name, mimeType, stream });
    },
    redirectTo: path => finish({ type: 'Redirect', path }),
    webhook: (url, method = 'POST', headers = {}, body = {}) =>
      finish({ type: 'Webhook', url, method, headers, body }),
    setHeader(name, value) {
      headers.set(name, value);
      return builder;
    },
  };
  return builder;
}
