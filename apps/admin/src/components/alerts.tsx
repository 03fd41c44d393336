import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { errorBodyOf } from '../api/api-error';
import { SafeHtml } from './safe-html';

export function ErrorAlert({
  title,
  error,
  children,
}: {
  title?: string;
  error?: Error | null;
  children?: ReactNode;
}): ReactNode {
  if (!error) return null;
  const { html, requestId } = errorBodyOf(error);
  return (
    <div className="alert danger" role="alert">
      <CircleAlert />
      <div>
        <p>
          {title && <strong>{title} </strong>}
          {error.message}
        </p>
        {html && <SafeHtml html={html} />}
        {requestId && <small>Request {requestId} in the server’s log has the cause.</small>}
      </div>
      {children}
    </div>
  );
}

export function WarningAlert({ title, text }: { title?: string; text?: string }): ReactNode {
  return (
    <div className="alert warning">
      <TriangleAlert />
      <p>
        {title && <strong>{title}</strong>} {text}
      </p>
    </div>
  );
}

export function InfoAlert({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <div className="alert info">
      <Info />
      <p>
        <strong>{title}</strong> {text}
      </p>
    </div>
  );
}
