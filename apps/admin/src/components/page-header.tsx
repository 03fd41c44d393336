import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useCatalog } from '../hooks/use-catalog';
import { titleOf } from './logo';

interface Props {
  title: string;
  breadcrumbs?: { label: string; to: string }[];
  subtitle?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, breadcrumbs, subtitle, children }: Props): ReactNode {
  const { display } = useCatalog();
  return (
    <div className="page-header">
      <title>{`${title} · ${titleOf(display)}`}</title>
      <div className="page-title">
        {breadcrumbs && (
          <nav aria-label="Breadcrumb">
            {breadcrumbs.map(({ label, to }) => (
              <Fragment key={to}>
                <Link to={to}>{label}</Link>
                <span aria-hidden>/</span>
              </Fragment>
            ))}
          </nav>
        )}
        <h1>{title}</h1>
        {subtitle && <span className="muted">{subtitle}</span>}
      </div>
      <div className="row">{children}</div>
    </div>
  );
}
