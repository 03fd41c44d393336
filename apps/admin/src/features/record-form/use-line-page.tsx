import type { Row } from '@coppice/agent/contract';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { encodePath } from '../../api/urls';
import { hasId } from '../../catalog/records';
import { QueryFallback } from '../../components/query-fallback';
import { useApiQuery } from '../../hooks/use-api-query';
import { useCatalog } from '../../hooks/use-catalog';
import { formatTotal, useCount } from '../../hooks/use-count';
import { useDebounced } from '../../hooks/use-debounced';
import { inSentence } from '../../lib/labels';
import type { EditableList } from './editable-lists';
import { isNewLine, type Line, storedLine } from './line';
import type { Lines } from './use-lines';

const PAGE_SIZE = 20;

export interface LinePage {
  /** One page of the stored lines, then the touched ones from other pages, then the new ones. */
  shown: Line[];
  /** The relation's path in the API, unless the parent is new. */
  path?: string;
  /** Every stored line is among `shown`. */
  isComplete: boolean;
  /** The state of the read, and the search and paging of a long list. */
  controls: ReactNode;
}

/** Reads a list one page at a time. Touched lines stay on show, so that the user always sees all that will be saved. */
export function useLinePage(list: EditableList, lines: Lines): LinePage {
  const { name, label, target } = list.relation;
  const limit = Math.min(PAGE_SIZE, useCatalog().limits.pageSize);
  const path = lines.parentPath && `${lines.parentPath}/${encodePath(name)}`;
  const [typed, setTyped] = useState('');
  const search = useDebounced(typed.trim());
  const [position, setPosition] = useState({ search, cursor: '' });
  const cursor = position.search === search ? position.cursor : '';
  const query = useApiQuery<Row[]>(
    path ?? '',
    { fields: list.fields, search, limit, cursor, pageInfo: true },
    { enabled: !!path, keepPrevious: true },
  );
  const records = query.data?.data ?? [];
  const { nextCursor, previousCursor, offset = 0 } = query.data?.meta ?? {};
  const isPaged = !!(nextCursor || cursor || typed || search) || query.isPlaceholderData;
  // A page whose records have all been deleted has no cursors, and leads back to the first.
  const back = previousCursor ?? (cursor && records.length === 0 ? '' : undefined);
  const total = useCount(path ?? '', { search }, isPaged && target.isCountable);

  const touched = lines.touchedIn(list);
  const page = records
    .filter(record => hasId(target, record))
    .map(record => storedLine(list, record))
    .map(line => touched.find(({ key }) => key === line.key) ?? line);
  const others = touched.filter(line => !page.includes(line));

  const turn = (verb: string, to: string | undefined, icon: ReactNode): ReactNode => (
    <button
      type="button"
      className="button ghost icon"
      aria-label={`${verb} ${inSentence(label)}`}
      // Not `disabled`, which would drop the focus on the last page.
      aria-disabled={to === undefined}
      onClick={() => to !== undefined && !query.isPlaceholderData && setPosition({ search, cursor: to })}
    >
      {icon}
    </button>
  );

  return {
    shown: [...page, ...others.filter(line => !isNewLine(line)), ...others.filter(isNewLine)],
    path,
    isComplete: !path || (!!query.data && !isPaged),
    controls: (
      <>
        {path && (query.error || !query.data) && <QueryFallback query={query} />}
        {isPaged && (
          <div className="row line-paging">
            {target.isSearchable && (
              <input
                type="search"
                aria-label={`Search these ${inSentence(label)}`}
                placeholder="Search…"
                value={typed}
                onChange={event => setTyped(event.target.value)}
                onKeyDown={event =>
                  event.key === 'Enter' && !event.ctrlKey && !event.metaKey && event.preventDefault()
                }
              />
            )}
            <span className="muted" role="status">
              {records.length === 0
                ? 'Nothing matches.'
                : `${offset + 1}–${offset + records.length}${total ? ` of ${formatTotal(total)}` : ''}`}
            </span>
            {turn('Previous', back, <ChevronLeft />)}
            {turn('Next', nextCursor, <ChevronRight />)}
          </div>
        )}
      </>
    ),
  };
}
