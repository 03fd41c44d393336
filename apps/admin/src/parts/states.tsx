import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { bodyOf } from '../api/api-error';
import { Mark } from './mark';
import { SafeHtml } from './safe-html';

interface EmptyProps {
  title: string;
  hint?: string;
  level?: 'h1' | 'h2';
  children?: ReactNode;
}

export function Empty({ title, hint, level: Heading = 'h2', children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Mark size={40} />
      <Heading>{title}</Heading>
      {hint && <p>{hint}</p>}
      {children && <div className="row">{children}</div>}
    </div>
  );
}

export function Loading({ label = 'Loading…' }: { label?: string }): ReactNode {
  return (
    <div className="loading" role="status">
      <span className="spinner" /> {label}
    </div>
  );
}

export function ErrorNote({ error, children }: { error?: Error | null; children?: ReactNode }): ReactNode {
  if (!error) return null;
  const { html, requestId } = bodyOf(error);
  return (
    <div className="note danger" role="alert">
      <CircleAlert />
      <div>
        <p>{error.message}</p>
        {html && <SafeHtml html={html} />}
        {requestId && <small>Request {requestId} in the server’s log has the cause.</small>}
      </div>
      {children}
    </div>
  );
}

export function Warning({ text }: { text: string }): ReactNode {
  return (
    <div className="note warning">
      <TriangleAlert /> <p>{text}</p>
    </div>
  );
}

interface Query {
  error: Error | null;
  refetch(): unknown;
}

export function Failure({ query }: { query: Query }): ReactNode {
  return (
    <div className="failure">
      <ErrorNote error={query.error}>
        <button type="button" className="button" onClick={() => query.refetch()}>
          Try again
        </button>
      </ErrorNote>
    </div>
  );
}

/** What stands in for a query's data until it is there. */
export function Pending({ query }: { query: Query }): ReactNode {
  return query.error ? <Failure query={query} /> : <Loading />;
}
