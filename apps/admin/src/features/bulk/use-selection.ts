import type { Row } from '@coppice/agent/contract';
import type { RowSelectionState } from '@tanstack/react-table';
import { useEffect, useEffectEvent, useState } from 'react';
import type { QueryParameters } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { displayNameOf, hasId, idOf, keyFilter, valuesOf } from '../../catalog/records';
import { formatCount } from '../../lib/labels';
import type { ListState } from '../record-table/use-list-state';
import { filterParameters, isFiltered, type RecordsResult } from '../record-table/use-records';

/** The records that a bulk write or an action applies to. */
export interface BulkTarget {
  /** Undefined if all matching records are selected and the collection is not countable. */
  count?: number;
  label: string;
  /** The name of each ticked record, or else the label. */
  names: string[];
  isAll: boolean;
  /** Selects the records in a bulk write's query string. `actionBody` does the same in an action's body. */
  parameters: QueryParameters;
  actionBody: Row;
}

export interface RowSelection {
  selected: RowSelectionState;
  target?: BulkTarget;
  /** Set if the whole page is selected and more records match. */
  selectAll?: { label: string; select(): void };
  onChange(selected: RowSelectionState): void;
}

const rowId = (collection: Collection, record: Row): string => `id ${idOf(collection, record)}`;

function targetRows(collection: Collection, view: ListState, rows: Row[]): BulkTarget {
  const { primaryKey } = collection;
  const keys = keyFilter(
    primaryKey,
    rows.map(row => valuesOf(row, primaryKey)),
  );
  return {
    count: rows.length,
    label: formatCount(rows.length),
    names: rows.map(row => displayNameOf(collection, row)),
    isAll: false,
    // Keep the list's filter too, so that a record which no longer matches it is left alone.
    parameters: { ...filterParameters(view), filter: [view.filter, keys], maxAffected: rows.length },
    actionBody: { ...filterParameters(view), ids: rows.map(row => idOf(collection, row)) },
  };
}

function targetAllMatching(view: ListState, total?: number): BulkTarget {
  const parameters = { ...filterParameters(view), all: !isFiltered(view) || undefined };
  const noun = isFiltered(view) ? 'matching record' : 'record';
  const amount = total === undefined ? `${noun}s` : formatCount(total, noun);
  return {
    count: total,
    label: `all ${amount}`,
    names: [`All ${amount}`],
    isAll: true,
    // Never affect more records than the user was shown, even if some have been added since.
    parameters: { ...parameters, maxAffected: total },
    actionBody: parameters,
  };
}

/**
 * The selected rows of a list, which are cleared when the view changes. Undefined if the collection has no
 * bulk operations.
 */
export function useSelection(
  collection: Collection,
  view: ListState,
  { query, count }: RecordsResult,
): RowSelection | undefined {
  const viewKey = JSON.stringify([filterParameters(view), view.sort, view.cursor, view.page, view.size]);
  const emptyState = { viewKey, selected: {} as RowSelectionState, isAll: false };
  const [state, setState] = useState(emptyState);
  if (state.viewKey !== viewKey) setState(emptyState);

  const { allow, actions, primaryKey, isCountable } = collection;
  const page = (query.data?.data ?? []).filter(row => hasId(collection, row));
  const rows = page.filter(row => state.selected[rowId(collection, row)]);
  const hasMore = !!(query.data?.meta.previousCursor ?? query.data?.meta.nextCursor);
  const isWholePage = rows.length > 0 && rows.length === page.length;

  // A write to all that match is confirmed and bounded by the exact count, never by an estimate.
  const total = count?.accuracy === 'exact' ? count.value : undefined;
  const needsCount = !!count?.exact && (state.isAll || (isWholePage && hasMore));
  const requestCount = useEffectEvent(() => count?.exact?.request());
  useEffect(() => {
    if (needsCount) requestCount();
  }, [needsCount]);

  const hasBulkOperations =
    allow.update || allow.delete || Object.values(actions).some(({ scope }) => scope !== 'Global');
  if (!hasBulkOperations || primaryKey.length === 0) return undefined;

  const all = total !== undefined || !isCountable ? targetAllMatching(view, total) : undefined;
  const canSelectAll = all && !state.isAll && isWholePage && hasMore;
  return {
    selected: state.selected,
    target: state.isAll ? all : rows.length > 0 ? targetRows(collection, view, rows) : undefined,
    selectAll: canSelectAll
      ? { label: all.label, select: () => setState({ ...state, isAll: true }) }
      : undefined,
    onChange: selected => setState({ ...emptyState, selected }),
  };
}
