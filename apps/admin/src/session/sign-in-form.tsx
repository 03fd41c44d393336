import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { queryClient, refreshData, SESSION_KEY } from '../api/query-client';
import { request } from '../api/request';
import type { Caller, Session } from '../api/types';
import { ErrorNote } from '../parts/states';
import { addressSignIn } from './sign-in-from-address';

const identityOf = (caller?: Caller | null): string =>
  JSON.stringify([caller?.id, caller?.email, caller?.role]);

/** `previous` is the caller whose page is still open. Anyone else gets a fresh one. */
export function SignInForm({ methods, previous }: { methods: string[]; previous?: Caller }): ReactNode {
  const [method, setMethod] = useState(methods.includes('password') ? 'password' : methods[0]);
  const other = methods.find(each => each !== method);
  const signIn = useMutation({
    async mutationFn(form: FormData) {
      addressSignIn.error = undefined;
      await request({ method: 'POST', path: '-/session', body: Object.fromEntries(form) });
      const session = await request<Session>({ path: '-/session' });
      if (!session.data.caller)
        throw new Error('This browser did not keep the session cookie. Allow cookies here.');
      if (previous && identityOf(previous) !== identityOf(session.data.caller)) return location.reload();
      queryClient.setQueryData(SESSION_KEY, session);
      refreshData();
    },
  });

  if (!method) {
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
    <form
      className="stack"
      onSubmit={event => {
        event.preventDefault();
        signIn.mutate(new FormData(event.currentTarget));
      }}
    >
      {method === 'password' ? (
        <>
          <label className="labelled">
            Email
            <input name="email" inputMode="email" autoComplete="username" required autoFocus />
          </label>
          <label className="labelled">
            Password
            <input name="password" type="password" autoComplete="current-password" required />
          </label>
        </>
      ) : (
        <label className="labelled">
          Token
          <input name="token" type="password" autoComplete="off" required autoFocus />
        </label>
      )}
      <ErrorNote error={signIn.error ?? addressSignIn.error} />
      <button className="button primary" disabled={signIn.isPending}>
        Sign in
      </button>
      {other && (
        <button type="button" className="button quiet" onClick={() => setMethod(other)}>
          Use a {other} instead
        </button>
      )}
    </form>
  );
}
