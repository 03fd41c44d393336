import { CoppiceError } from '@coppice/core';
import { OIDC_PATH } from '../sign-in/oidc-redirect';
import type { PublicRoute } from './route';

function navigationRoute(name: string, step: 'start' | 'finish'): PublicRoute {
  return {
    method: 'GET',
    path: `${OIDC_PATH}/${name}`,
    isPublic: true,
    // Only a browser can follow these, so they are no operations of the API.
    openapi: () => [],
    async handle({ signIn: { singleSignOn }, request }) {
      if (!singleSignOn)
        throw new CoppiceError('not_found', 'Single sign-on is off. The option auth.oidc turns it on.');
      const { location, cookies } = await singleSignOn[step](request);
      return { status: 302, headers: { location, 'set-cookie': cookies } };
    },
  };
}

export const oidcStartRoute = navigationRoute('start', 'start');
export const oidcCallbackRoute = navigationRoute('callback', 'finish');
