import type { Row } from '@coppice/agent/contract';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { invalidateData } from '../../api/query-client';
import { encodePath } from '../../api/urls';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { idOf } from '../../catalog/records';
import { useCatalog } from '../../hooks/use-catalog';
import { fieldWrite } from '../cells/field-write';
import { needsApproval } from '../changes/needs-approval';
import type { PendingWrite } from '../changes/pending-write';
import { saveWrite } from '../changes/send-write';
import { useWriteReview } from '../changes/use-write-review';
import { finishWrite } from '../changes/write-result';
import { laneKey } from './use-lanes';

export interface Move {
  /** With the status that the user saw. */
  record: Row;
  to: unknown;
}

export interface Moves {
  /** Their cards are shown in the new lane already. */
  pending: readonly Move[];
  failure?: Move & { error: Error };
  /** The review of a move that needs approval. Its card stays where it is. */
  dialog: ReactNode;
  start(move: Move): void;
  dismissFailure(): void;
}

export function useMoves(collection: Collection, status: ColumnAttribute): Moves {
  const catalog = useCatalog();
  const queryClient = useQueryClient();
  const [pending, setPending] = useState<Move[]>([]);
  const [failure, setFailure] = useState<Moves['failure']>();
  const reviewed = useRef<Move>(undefined);
  const review = useWriteReview(error => fail(error, reviewed.current as Move));

  const writeOf = ({ record, to }: Move): PendingWrite =>
    fieldWrite({ collection, attribute: status, record }, record[status.name], to);

  function fail(error: Error, move: Move): void {
    setFailure({ ...move, error });
    invalidateData();
  }

  const moving = useMutation({
    async mutationFn(move: Move) {
      const write = writeOf(move);
      await finishWrite(catalog, write, await saveWrite(write));
      // Wait for the refresh that has just begun, or the card would jump back until it ends.
      const queryKey = ['data', encodePath(collection.name)];
      await queryClient.refetchQueries({ queryKey, type: 'active' }, { cancelRefetch: false });
    },
    onError: fail,
    onSettled: (_data, _error, move) => setPending(moves => moves.filter(each => each !== move)),
  });

  return {
    pending,
    failure,
    dialog: review.dialog,
    start(move) {
      const isMoving = pending.some(
        ({ record }) => idOf(collection, record) === idOf(collection, move.record),
      );
      setFailure(undefined);
      if (isMoving || laneKey(move.to) === laneKey(move.record[status.name])) return;
      if (needsApproval(catalog, { collection: collection.name, action: 'update' })) {
        reviewed.current = move;
        return review.start(writeOf(move));
      }
      setPending(moves => [move, ...moves]);
      moving.mutate(move);
    },
    dismissFailure: () => setFailure(undefined),
  };
}
