import type { Logger } from '@coppice/core';

/** Why single sign-on failed for someone. Its message is for that person, and `log` for whoever runs the agent. */
export class OidcRefusal extends Error {
  constructor(
    message: string,
    readonly log?: Parameters<Logger>,
  ) {
    super(message);
  }
}
