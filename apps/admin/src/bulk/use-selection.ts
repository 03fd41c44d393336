import type { RowSelectionState } from '@tanstack/react-table';
import { useState } from 'react';
import type { Row } from '../api/types';
import type { Parameters } from '../api/urls';
import type { ListState } from '../list/use-list-state';
import { isNarrowed, matching, type Records } from '../list/use-records';
import type { Collection } from '../schema/catalog';
import { counted } from '../schema/labels';
import { hasId, idOf, keyFilter, valuesOf } from '../schema/records';

/** The records that a bulk write or an action is about. */
export interface Target {
  /** Undefined where all that match are meant and the collection is not counted. */
  count?: number;
  label: string;
  isAll: boolean;
  /** For a bulk write, and for an action. */
  parameters: Parameters;
  actionBody: Row;
}

export interface Selection {
  chosen: RowSelectionState;
  target?: Target;
  /** Set where the whole page is chosen and more records match. */
  widen?: { label: string; select(): void };
  onChange(chosen: RowSelectionState): void;
}

const rowId = (collection: Collection, record: Row): string => `id ${idOf(collection, record)}`;

function someOf(collection: Collection, view: ListState, rows: Row[]): Target {
  const { primaryKey } = collection;
  const keys = keyFilter(
    primaryKey,
    rows.map(row => valuesOf(row, primaryKey)),
  );
  return {
    count: rows.length,
    label: counted(rows.length),
    isAll: false,
    // The list's own filter stays, so a record that has left the view since is not touched.
    parameters: { ...matching(view), filter: [view.filter, keys], maxAffected: rows.length },
    actionBody: { ...matching(view), ids: rows.map(row => idOf(collection, row)) },
  };
}

function allOf(view: ListState, total?: number): Target {
  const parameters = { ...matching(view), all: !isNarrowed(view) || undefined };
  const noun = isNarrowed(view) ? 'matching record' : 'record';
  return {
    count: total,
    label: total === undefined ? `all ${noun}s` : `all ${counted(total, noun)}`,
    isAll: true,
    // No more than the person was shown, whatever has been added since.
    parameters: { ...parameters, maxAffected: total },
    actionBody: parameters,
  };
}

/** Undefined where there is nothing to do with several records. A selection ends when the view changes. */
export function useSelection(
  collection: Collection,
  view: ListState,
  { query, total }: Records,
): Selection | undefined {
  const viewKey = JSON.stringify([matching(view), view.sort, view.page, view.size]);
  const none = { viewKey, chosen: {} as RowSelectionState, isAll: false };
  const [state, setState] = useState(none);
  if (state.viewKey !== viewKey) setState(none);

  const { allow, actions, primaryKey, isCountable } = collection;
  const hasUse =
    allow.update || allow.delete || Object.values(actions).some(({ scope }) => scope !== 'Global');
  if (!hasUse || primaryKey.length === 0) return undefined;

  const page = (query.data?.data ?? []).filter(row => hasId(collection, row));
  const rows = page.filter(row => state.chosen[rowId(collection, row)]);
  const all = allOf(view, total);
  const hasMore = view.page > 1 || !!query.data?.meta.nextCursor;
  const canWiden =
    !state.isAll && rows.length === page.length && hasMore && (total !== undefined || !isCountable);
  return {
    chosen: state.chosen,
    target: state.isAll ? all : rows.length > 0 ? someOf(collection, view, rows) : undefined,
    widen: canWiden ? { label: all.label, select: () => setState({ ...state, isAll: true }) } : undefined,
    onChange: chosen => setState({ ...none, chosen }),
  };
}
