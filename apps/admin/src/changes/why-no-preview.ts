import { bodyOf } from '../api/api-error';

export const TOO_MANY = 'These are too many records to list. The write is still made whole or not at all.';

/** Where a rehearsal was refused for being one, so that the write itself may well succeed: the reason, for people. */
export function whyNoPreview(error: unknown): string | undefined {
  const { code, message = '' } = bodyOf(error);
  if (code === 'limit_exceeded' && message.includes('limits.loggedRows')) return TOO_MANY;
  if (code !== 'no_dry_run') return undefined;
  return 'This write reaches a data source that cannot roll back, so it cannot be tried out first.';
}
