// Only the methods that a mount calls, so that our types need none of the frameworks, in any version.

export interface FastifyHost {
  register(...args: never[]): unknown;
}

/** An Express application or router, or a Koa application. */
export interface MiddlewareHost {
  use(...args: never[]): unknown;
}

export interface NestHost {
  getHttpAdapter(): { getType(): string; getInstance(): unknown };
}
