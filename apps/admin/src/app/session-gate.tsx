import type { SchemaJson, SessionJson } from '@coppice/agent/contract';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { hasStatus } from '../api/api-error';
import { invalidateData, SCHEMA_KEY, SESSION_KEY } from '../api/query-client';
import { request } from '../api/request';
import { buildCatalog } from '../catalog/catalog';
import { EmptyState } from '../components/empty-state';
import { Loading } from '../components/loading';
import { Logo, titleOf } from '../components/logo';
import { Modal } from '../components/modal';
import { QueryError } from '../components/query-fallback';
import { SignInForm } from '../features/auth/sign-in-form';
import { signOut } from '../features/auth/sign-out';
import { CatalogContext } from '../hooks/use-catalog';
import { useOnChange } from '../hooks/use-on-change';
import { isEqual } from '../lib/is-equal';
import { AppShell } from './app-shell';
import { useBranding } from './use-branding';

/** The root route. It loads the session and the schema, then renders the app, or else the sign-in page. */
export function SessionGate(): ReactNode {
  const session = useQuery({
    queryKey: SESSION_KEY,
    queryFn: () => request<SessionJson>({ path: '-/session' }),
  });
  const { caller, methods = [], oidc, display } = session.data?.data ?? {};
  useBranding(display);
  const schema = useQuery({
    queryKey: SCHEMA_KEY,
    queryFn: async () => (await request<SchemaJson>({ path: '-/schema' })).data,
    // Keep the same object unless the schema has changed, so that the catalog is not built again.
    structuralSharing: (previous, next) => (isEqual(previous, next) ? previous : next),
    refetchOnWindowFocus: true,
    enabled: !!caller,
  });
  const catalog = useMemo(() => schema.data && buildCatalog(schema.data), [schema.data]);
  useOnChange(catalog, previous => previous && invalidateData());

  if (catalog) {
    return (
      <CatalogContext value={catalog}>
        <AppShell canSignOut={methods.length > 0} />
        {/* A modal over the page, so that a half-filled form survives signing in again. */}
        {caller === null && (
          <Modal title="Your session has ended">
            <div className="modal-body">
              <SignInForm methods={methods} oidc={oidc} previousCaller={catalog.caller} />
            </div>
          </Modal>
        )}
      </CatalogContext>
    );
  }

  const failed = [session, schema].find(query => query.error);
  return (
    <main className="auth-page">
      {caller === null ? (
        <div className="auth-card">
          <title>{`Sign in · ${titleOf(display)}`}</title>
          <Logo size={44} src={display?.logo} />
          <h1>Sign in to {titleOf(display)}</h1>
          <SignInForm methods={methods} oidc={oidc} />
        </div>
      ) : hasStatus(schema.error, 403) ? (
        <EmptyState title="You have no access" hint={schema.error?.message} level="h1">
          {methods.length > 0 && (
            <button className="button" onClick={signOut}>
              Sign out
            </button>
          )}
        </EmptyState>
      ) : failed ? (
        <QueryError query={failed} />
      ) : (
        <Loading />
      )}
    </main>
  );
}
