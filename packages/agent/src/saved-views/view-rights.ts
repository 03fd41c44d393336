import { hash } from 'node:crypto';
import type { Caller } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import type { ViewRightsJson } from '../contract';
import { loginOf } from '../sign-in/read-auth';

export const EVERYONE = '*';

/** Tells one person's views from another's: by id, or else by email. Null for a caller with neither. */
export function identityOf({ id, email }: Caller): string | null {
  if (id || id === 0) return hash('sha256', `id:${id}`);
  return email ? hash('sha256', `email:${loginOf(String(email))}`) : null;
}

/** An administrator shares with any role. Others share with their own, if they could take the view back. */
export function viewRightsOf(api: RoleApi, caller: Caller): ViewRightsJson {
  const canOwn = identityOf(caller) !== null;
  if (api.isAdministrator)
    return { canOwn, shareWith: [...new Set([EVERYONE, ...(api.savedViews?.roles.keys() ?? [])])] };
  return { canOwn, shareWith: canOwn && caller.role && caller.role !== EVERYONE ? [caller.role] : [] };
}
