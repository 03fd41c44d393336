import { type Caller, CoppiceError, isRecord } from '@coppice/core';
import type { SessionJson } from '../contract';
import type { Reply } from '../http/reply';
import { allRequired, ref, TEXT } from '../openapi/json-schema';
import { once } from '../openapi/list-operations';
import type { Credentials } from '../sign-in/create-sign-in';
import type { PublicRoute, PublicRouteContext } from './route';
import { callerToJson } from './schema';

function sessionToJson(
  { signIn, runtime, request }: PublicRouteContext,
  caller: Caller | undefined,
): SessionJson {
  return {
    caller: caller ? callerToJson(caller) : null,
    methods: signIn.methods,
    oidc: signIn.singleSignOn?.describe(request.host),
    display: runtime.display(),
  };
}

function readCredentials(body: unknown): Credentials {
  if (isRecord(body) && Object.values(body).every(value => typeof value === 'string')) {
    const names = Object.keys(body).sort().join();
    if (names === 'email,password' || names === 'token') return body as Credentials;
  }
  throw new CoppiceError(
    'invalid_parameter',
    'The body must hold "email" and "password", or "token" alone, as text.',
  );
}

async function readSession(context: PublicRouteContext): Promise<Reply<SessionJson>> {
  return { data: sessionToJson(context, await context.signIn.identify(context.request.host)) };
}

async function startSession(context: PublicRouteContext): Promise<Reply<SessionJson>> {
  const { caller, cookies } = await context.signIn.start(context.request, readCredentials(context.body));
  return { data: sessionToJson(context, caller), headers: { 'set-cookie': cookies } };
}

async function endSession({ signIn, request }: PublicRouteContext): Promise<Reply> {
  return { status: 204, headers: { 'set-cookie': await signIn.end(request) } };
}

export const sessionRoute: PublicRoute = {
  method: 'GET',
  path: '/-/session',
  isPublic: true,
  openapi: once({ summary: 'Tell who is signed in', data: ref('Session') }),
  handle: readSession,
};

export const signInRoute: PublicRoute = {
  method: 'POST',
  path: '/-/session',
  isPublic: true,
  body: 'credentials',
  openapi: once({
    summary: 'Sign in',
    body: { oneOf: [allRequired({ email: TEXT, password: TEXT }), allRequired({ token: TEXT })] },
    data: ref('Session'),
  }),
  handle: startSession,
};

export const signOutRoute: PublicRoute = {
  method: 'DELETE',
  path: '/-/session',
  isPublic: true,
  openapi: once({ summary: 'Sign out', status: 204 }),
  handle: endSession,
};
