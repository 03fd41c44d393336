import type { ReactNode } from 'react';
import { Link, useRouteError } from 'react-router';
import { Empty } from '../parts/states';

export function NotFound(): ReactNode {
  return (
    <Empty
      title="There is no such page"
      hint="It may have been renamed, or your role may not include it."
      level="h1"
    >
      <Link className="button" to="/">
        Go to the dashboard
      </Link>
    </Empty>
  );
}

export function Crashed(): ReactNode {
  return (
    <Empty title="This page could not be shown" hint={String(useRouteError())} level="h1">
      <button className="button" onClick={() => location.reload()}>
        Reload
      </button>
    </Empty>
  );
}
