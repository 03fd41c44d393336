import type { Row } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import type { ColumnAttribute } from '../../catalog/catalog';
import { displayNameOf } from '../../catalog/records';
import { ErrorAlert } from '../../components/alerts';
import { Modal } from '../../components/modal';
import { QueryError, QueryFallback } from '../../components/query-fallback';
import { useKeptFocus } from '../../hooks/use-kept-focus';
import { ConflictChoice } from '../cells/conflict-choice';
import { editableAttributes } from '../cells/editable-attributes';
import { FieldConflict } from '../cells/field-write';
import type { TableProps } from '../record-table/record-table';
import { BoardLane } from './board-lane';
import { RelatedStatus } from './related-status';
import { declaredValues } from './status';
import { laneKey, MAX_LANES, useLanes } from './use-lanes';
import { useMoves } from './use-moves';
import './board.css';

const MAX_DETAILS = 4;

/** The focus follows a card to its new lane. If the card is no longer on show, it stays in the lane. */
function locateCard(focused: HTMLElement, board: HTMLElement): () => HTMLElement | null {
  const id = focused.closest<HTMLElement>('.board-card')?.dataset.id;
  const lane = focused.closest<HTMLElement>('.board-lane');
  return () =>
    (id !== undefined && board.querySelector<HTMLElement>(`[data-id="${CSS.escape(id)}"] > button`)) || lane;
}

type Props = TableProps & { status: ColumnAttribute };

function Lanes({ collection, columns, view, status }: Props): ReactNode {
  const element = useKeptFocus<HTMLDivElement>(locateCard);
  const { lanes, hasOthers, query } = useLanes(collection, status, view);
  const moves = useMoves(collection, status);
  const [dragged, setDragged] = useState<Row>();
  const { failure, dismissFailure } = moves;

  const details = columns
    .filter(
      ({ name, column }) =>
        name !== status.name && !column?.isPrimaryKey && !collection.nameFields.includes(name),
    )
    .slice(0, MAX_DETAILS);
  const declared = declaredValues(status);
  const isAllowed = (value: unknown): boolean =>
    value === null ? status.column.allowNull : (declared?.includes(value) ?? true);
  const canMove = editableAttributes(collection, view.segment).some(({ name }) => name === status.name);
  const destinations = canMove && lanes ? lanes.map(({ value }) => value).filter(isAllowed) : [];
  const board = { collection, status, details, destinations, moves, dragged, onDrag: setDragged };
  const conflict = failure?.error instanceof FieldConflict ? failure.error : undefined;

  return (
    <>
      {lanes && query.error && <QueryError query={query} />}
      {hasOthers && (
        <p className="board-note muted">
          {status.label} has more values than the {MAX_LANES} that are shown. Filter the list to see the
          others.
        </p>
      )}
      <div ref={element} className="board" tabIndex={0} role="group" aria-label={`Board by ${status.label}`}>
        {lanes?.map(lane => <BoardLane key={laneKey(lane.value)} {...board} lane={lane} view={view} />) ?? (
          <QueryFallback query={query} />
        )}
      </div>
      {moves.dialog}
      {failure && (
        <Modal title={`${displayNameOf(collection, failure.record)} was not moved`} onClose={dismissFailure}>
          <div className="modal-body">
            {conflict ? (
              <ConflictChoice
                field={{ collection, attribute: status, record: failure.record }}
                conflict={conflict}
                mine={failure.to}
                onKeepTheirs={dismissFailure}
                onSaveMine={() =>
                  moves.start({
                    record: { ...failure.record, [status.name]: conflict.current },
                    to: failure.to,
                  })
                }
              />
            ) : (
              <ErrorAlert error={failure.error} />
            )}
          </div>
        </Modal>
      )}
    </>
  );
}

/** The list's records as cards, in a lane for each value of their status. */
export function Board(props: Props): ReactNode {
  const { relation } = props.status;
  if (!relation) return <Lanes {...props} />;
  return (
    <RelatedStatus status={props.status} relation={relation}>
      {status => <Lanes {...props} status={status} />}
    </RelatedStatus>
  );
}
