import type { Caller, Limits, Logger } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { ApiRequest, ApiResponse } from '../../http/messages';

/** What MCP needs of the router. It reaches records only through `handle`. */
export interface McpBackend {
  readonly limits: Limits;
  readonly logger: Logger;
  /** Answers a request of the REST API, and never rejects. */
  handle(request: ApiRequest): Promise<ApiResponse>;
  /** The schema as the caller's role sees it now. Rejects if the caller has no role. */
  apiFor(caller: Caller): Promise<RoleApi>;
}

/** Whom a server answers: for one HTTP request, or for as long as standard input is open. */
export interface McpSession {
  readonly backend: McpBackend;
  readonly caller: Caller;
  /** No tool that writes is offered, whatever the role may do. */
  readonly isReadOnly: boolean;
  /** The id of the HTTP request that carries the call. */
  readonly requestId?: string;
}

export interface ToolContext extends McpSession {
  readonly api: RoleApi;
  /** Fires if the client cancels the call or leaves. */
  readonly signal: AbortSignal;
}
