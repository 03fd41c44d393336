import type { CallerJson, SessionJson, SignInMethod } from '@coppice/agent/contract';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { queryClient } from '../../api/query-client';
import { request } from '../../api/request';
import { ErrorAlert } from '../../components/alerts';
import { NO_COOKIE, resumeSession } from './resume-session';
import { urlSignIn } from './sign-in-from-url';
import { SingleSignOn } from './single-sign-on';

interface SignInProps {
  methods: readonly SignInMethod[];
  oidc?: SessionJson['oidc'];
  /** The user whose page is still open. */
  previousCaller?: CallerJson;
}

/** Every way to sign in that the agent offers. */
export function SignInForm({ methods, oidc, previousCaller }: SignInProps): ReactNode {
  const typed = methods.filter(method => method !== 'oidc');
  if (methods.length === 0) {
    return (
      <div className="stack">
        <p className="muted">Sign in to the application that hosts this page, then come back.</p>
        <button className="button primary" onClick={() => void queryClient.invalidateQueries()}>
          I have signed in
        </button>
      </div>
    );
  }
  return (
    <div className="stack">
      {oidc && <SingleSignOn oidc={oidc} previousCaller={previousCaller} />}
      {oidc && typed.length > 0 && <p className="sign-in-divider muted">or</p>}
      {typed.length > 0 && <CredentialsForm methods={typed} oidc={oidc} previousCaller={previousCaller} />}
    </div>
  );
}

/** Asks for a password or a token. Beside single sign-on, it is the second choice. */
function CredentialsForm({ methods, oidc, previousCaller }: SignInProps): ReactNode {
  const [method, setMethod] = useState(methods.includes('password') ? 'password' : methods[0]);
  const other = methods.find(each => each !== method);
  const signIn = useMutation({
    async mutationFn(form: FormData) {
      urlSignIn.error = undefined;
      await request({ method: 'POST', path: '-/session', body: Object.fromEntries(form) });
      if (!(await resumeSession(previousCaller))) throw new Error(NO_COOKIE);
    },
  });

  return (
    <form
      className="stack"
      onSubmit={event => {
        event.preventDefault();
        signIn.mutate(new FormData(event.currentTarget));
      }}
    >
      {method === 'password' ? (
        <>
          <label className="stacked-label">
            Email
            <input name="email" inputMode="email" autoComplete="username" required autoFocus={!oidc} />
          </label>
          <label className="stacked-label">
            Password
            <input name="password" type="password" autoComplete="current-password" required />
          </label>
        </>
      ) : (
        <label className="stacked-label">
          Token
          <input name="token" type="password" autoComplete="off" required autoFocus={!oidc} />
        </label>
      )}
      <ErrorAlert error={signIn.error ?? urlSignIn.error} />
      <button className={oidc ? 'button' : 'button primary'} disabled={signIn.isPending}>
        Sign in
      </button>
      {other && (
        <button type="button" className="button ghost" onClick={() => setMethod(other)}>
          Use a {other} instead
        </button>
      )}
    </form>
  );
}
