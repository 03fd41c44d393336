import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ErrorAlert } from './alerts';

/** The end of a list that may go on. */
export function ShowMore({ query, label }: { query: UseInfiniteQueryResult; label: string }): ReactNode {
  return (
    <>
      <ErrorAlert error={query.error} />
      {query.hasNextPage && (
        <button
          className="button"
          aria-busy={query.isFetching}
          onClick={() => void query.fetchNextPage({ cancelRefetch: false })}
        >
          {label}
        </button>
      )}
    </>
  );
}
