import { type Logger, quote, suggest } from '@coppice/core';
import type { Roles } from '@coppice/customizer';
import { setupError } from '../options/check-options';
import type { Auth } from './read-auth';

/** A misspelt role would otherwise show only when its owner is refused everything. */
export function checkRoles({ tokens, users }: Auth, roles: Roles, logger: Logger): void {
  const names = Object.keys(roles);
  for (const {
    place,
    caller: { role },
  } of [...tokens, ...users]) {
    if (role === undefined) logger('Warn', `${place} has no role, and so no rights.`);
    else if (!names.includes(role)) {
      throw setupError(`${place}.role is ${quote(role)}, which is not among roles.${suggest(role, names)}`);
    }
  }
}
