import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';

interface Props {
  title: string;
  trail?: { label: string; to: string }[];
  aside?: ReactNode;
  children?: ReactNode;
}

export function PageHead({ title, trail, aside, children }: Props): ReactNode {
  return (
    <div className="page-head">
      <title>{`${title} · Coppice`}</title>
      <div className="page-title">
        {trail && (
          <nav aria-label="Breadcrumb">
            {trail.map(({ label, to }) => (
              <Fragment key={to}>
                <Link to={to}>{label}</Link>
                <span aria-hidden>/</span>
              </Fragment>
            ))}
          </nav>
        )}
        <h1>{title}</h1>
        {aside && <span className="muted">{aside}</span>}
      </div>
      <div className="row">{children}</div>
    </div>
  );
}
