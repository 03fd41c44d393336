import type { CallerJson, SessionJson } from '@coppice/agent/contract';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'react-router';
import { apiUrl } from '../../api/urls';
import { ErrorAlert } from '../../components/alerts';
import { NO_COOKIE, resumeSession } from './resume-session';
import { urlSignIn } from './sign-in-from-url';

const POLL_MS = 1500;

/** The button of single sign-on, and why the last try failed. */
export function SingleSignOn({
  oidc: { label, error },
  previousCaller,
}: {
  oidc: NonNullable<SessionJson['oidc']>;
  previousCaller?: CallerJson;
}): ReactNode {
  const { pathname, search } = useLocation();
  const returnTo = `${location.pathname}#${pathname}${search}`;
  // The agent puts the cause in a cookie, so a failure without one means that cookies are blocked.
  const [failure] = useState(
    urlSignIn.hasSsoFailed && !previousCaller ? new Error(error ?? NO_COOKIE) : undefined,
  );
  // A page that is still open may hold a half-filled form, so it waits while the person signs in in another tab.
  const [isWaiting, setWaiting] = useState(false);
  useQuery({
    queryKey: ['single-sign-on'],
    queryFn: () => resumeSession(previousCaller),
    enabled: isWaiting,
    refetchInterval: POLL_MS,
    refetchOnWindowFocus: true,
  });

  return (
    <div className="stack">
      <ErrorAlert error={failure} />
      <a
        className="button primary"
        href={apiUrl('-/oidc/start', { returnTo })}
        target={previousCaller && '_blank'}
        onClick={() => setWaiting(!!previousCaller)}
      >
        {label}
      </a>
      {failure && (
        <a className="button ghost" href={apiUrl('-/oidc/start', { returnTo, prompt: 'login' })}>
          Use another account
        </a>
      )}
      {isWaiting && (
        <p className="muted" role="status">
          Sign in in the new tab, then come back to this one.
        </p>
      )}
    </div>
  );
}
