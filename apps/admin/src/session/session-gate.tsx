import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { hasStatus } from '../api/api-error';
import { SESSION_KEY } from '../api/query-client';
import { request } from '../api/request';
import type { Reply, Schema, Session } from '../api/types';
import { Mark } from '../parts/mark';
import { Modal } from '../parts/modal';
import { Empty, Failure, Loading } from '../parts/states';
import { buildCatalog, type Catalog } from '../schema/catalog';
import { CatalogContext } from '../schema/use-catalog';
import { Shell } from '../shell/shell';
import { SignInForm } from './sign-in-form';
import { signOut } from './sign-out';

const toCatalog = ({ data }: Reply<Schema>): Catalog => buildCatalog(data);

export function SessionGate(): ReactNode {
  const session = useQuery({ queryKey: SESSION_KEY, queryFn: () => request<Session>({ path: '-/session' }) });
  const { caller, methods = [] } = session.data?.data ?? {};
  const catalog = useQuery({
    queryKey: ['schema'],
    queryFn: () => request<Schema>({ path: '-/schema' }),
    select: toCatalog,
    structuralSharing: false,
    enabled: !!caller,
  });

  if (catalog.data) {
    return (
      <CatalogContext value={catalog.data}>
        <Shell canSignOut={methods.length > 0} />
        {/* Over the page, so that a form which was being filled in is still there afterwards. */}
        {caller === null && (
          <Modal title="Your session has ended">
            <div className="modal-body">
              <SignInForm methods={methods} previous={catalog.data.caller} />
            </div>
          </Modal>
        )}
      </CatalogContext>
    );
  }

  const failed = [session, catalog].find(query => query.error);
  return (
    <main className="gate">
      {caller === null ? (
        <div className="gate-card">
          <title>Sign in · Coppice</title>
          <Mark size={44} />
          <h1>Sign in to Coppice</h1>
          <SignInForm methods={methods} />
        </div>
      ) : hasStatus(catalog.error, 403) ? (
        <Empty title="You have no access" hint={catalog.error?.message} level="h1">
          {methods.length > 0 && (
            <button className="button" onClick={signOut}>
              Sign out
            </button>
          )}
        </Empty>
      ) : failed ? (
        <Failure query={failed} />
      ) : (
        <Loading />
      )}
    </main>
  );
}
