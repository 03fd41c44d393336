import type { Row } from '@coppice/agent/contract';
import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { quotePath } from '../../api/quote-path';
import { request } from '../../api/request';
import { encodePath } from '../../api/urls';
import { hasId, idOf, keyFilter } from '../../catalog/records';
import { QueryFallback } from '../../components/query-fallback';
import { AttributeValue } from '../../components/values/attribute-value';
import { startTrail } from '../record-steps/trail';
import type { ListState } from '../record-table/use-list-state';
import { listParameters } from '../record-table/use-records';
import { BoardCard, type BoardProps } from './board-card';
import { labelOf } from './status';
import { type Lane, laneKey } from './use-lanes';

export function BoardLane({
  lane: { value, count },
  view,
  ...board
}: BoardProps & { lane: Lane; view: ListState }): ReactNode {
  const { collection, status, details, destinations, moves, dragged, onDrag } = board;
  const [isOver, setOver] = useState(false);
  const path = encodePath(collection.name);
  const own = value === null ? `${quotePath(status.name)}.missing` : keyFilter([status.name], [[value]]);
  const parameters = {
    ...listParameters(collection, [status, ...details], { ...view, cursor: '', page: 1 }),
    filter: [view.filter, own],
  };
  const query = useInfiniteQuery({
    queryKey: ['data', path, parameters, 'lane'],
    queryFn: ({ pageParam: cursor, signal }) =>
      request<Row[]>({ path, parameters: { ...parameters, cursor }, signal }),
    initialPageParam: '',
    getNextPageParam: ({ meta }) => meta.nextCursor,
  });

  const pages = query.data?.pages ?? [];
  const moving = new Set(moves.pending.map(({ record }) => idOf(collection, record)));
  const arriving = moves.pending
    .filter(({ to }) => laneKey(to) === laneKey(value))
    .map(({ record }) => record);
  const staying = pages
    .flatMap(({ data }) => data)
    .filter(row => hasId(collection, row) && !moving.has(idOf(collection, row)));
  // A record that changes between two pages may be on both.
  const cards = new Map([...arriving, ...staying].map(row => [idOf(collection, row), row]));
  const rows = [...cards.values()];
  const accepts =
    !!dragged && destinations.includes(value) && laneKey(dragged[status.name]) !== laneKey(value);
  const label = labelOf(status, value);

  return (
    <section
      className="board-lane"
      aria-label={label}
      tabIndex={-1}
      data-over={accepts && isOver}
      onDragOver={event => {
        if (accepts) event.preventDefault();
        setOver(accepts);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={event => {
        event.preventDefault();
        setOver(false);
        // The card is about to be removed, and so gets no `dragend`.
        onDrag(undefined);
        if (accepts) moves.start({ record: dragged, to: value });
      }}
    >
      <h2>
        {value === null || value === '' ? (
          label
        ) : (
          <AttributeValue attribute={status} record={{ [status.name]: value }} isCompact />
        )}{' '}
        <span className="muted">{count?.toLocaleString()}</span>
      </h2>
      <div className="board-cards">
        <ul>
          {[...cards].map(([id, record]) => (
            <BoardCard
              key={id}
              {...board}
              record={record}
              rows={rows}
              isMoving={moving.has(id)}
              onOpen={() => startTrail(collection, { path, parameters }, pages)}
            />
          ))}
        </ul>
        {query.error || !query.data ? (
          <QueryFallback query={query} />
        ) : (
          rows.length === 0 && <p className="muted">No records</p>
        )}
        {query.hasNextPage && (
          <button
            className="button ghost"
            aria-busy={query.isFetchingNextPage}
            onClick={() => !query.isFetching && void query.fetchNextPage()}
          >
            Show more
          </button>
        )}
      </div>
    </section>
  );
}
