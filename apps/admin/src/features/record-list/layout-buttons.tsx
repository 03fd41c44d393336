import { ChartBar, Sigma, SquareKanban } from 'lucide-react';
import type { ReactNode } from 'react';
import { statusOf } from '../board/status';
import { defaultGroupField } from '../list-chart/chart-settings';
import type { TableProps } from '../record-table/record-table';
import { isSummable } from '../totals/measures';

/** Turns the totals, the chart and the board on and off. Each is offered only where it has something to show. */
export function LayoutButtons({ collection, columns, view }: TableProps): ReactNode {
  const hasStatus = !!statusOf(collection);
  const canTotal = !(hasStatus && view.board) && columns.some(isSummable);
  const groupField = defaultGroupField(collection);
  return (
    <>
      {canTotal && (
        <button
          className="button"
          aria-pressed={view.totals}
          onClick={() => view.update({ totals: !view.totals })}
        >
          <Sigma /> Totals
        </button>
      )}
      {groupField && (
        <button
          className="button"
          aria-pressed={!!view.chart}
          onClick={() => view.update({ chart: view.chart ? '' : groupField.name, measure: '', period: '' })}
        >
          <ChartBar /> Chart
        </button>
      )}
      {hasStatus && (
        <button
          className="button"
          aria-pressed={view.board}
          onClick={() => view.update({ board: !view.board })}
        >
          <SquareKanban /> Board
        </button>
      )}
    </>
  );
}
