import { hash } from 'node:crypto';
import { type Caller, identitiesOf } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { ViewRightsJson } from '../contract';

export const EVERYONE = '*';

/** Tells one person's views from another's: by id, or else by email. Null for a caller with neither. */
export function identityOf(caller: Caller): string | null {
  const [identity] = identitiesOf(caller);
  return identity === undefined ? null : hash('sha256', identity);
}

/** An administrator shares with any role. Others share with their own, if they could take the view back. */
export function viewRightsOf(api: RoleApi, caller: Caller): ViewRightsJson {
  const canOwn = identityOf(caller) !== null;
  if (api.isAdministrator)
    return { canOwn, shareWith: [...new Set([EVERYONE, ...(api.savedViews?.roles.keys() ?? [])])] };
  return { canOwn, shareWith: canOwn && caller.role && caller.role !== EVERYONE ? [caller.role] : [] };
}
