import { ListFilter } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import { FilterChips } from '../filters/filter-chips';
import { filterFields } from '../filters/filter-fields';
import { FilterPanel } from '../filters/filter-panel';
import type { TableProps } from '../record-table/record-table';
import { SearchBox } from '../record-table/search-box';
import { ColumnChooser } from './column-chooser';
import { LayoutButtons } from './layout-buttons';

const SavedViewsMenu = lazy(() => import('../saved-views/saved-views-menu'));

export function ListToolbar({ collection, columns, view }: TableProps): ReactNode {
  const [isFiltering, setFiltering] = useState(false);
  const canFilter = useMemo(() => filterFields(collection, 1).length > 0, [collection]);

  function apply(filter: string): void {
    setFiltering(false);
    view.update({ filter });
  }

  return (
    <>
      {collection.segments.length > 0 && (
        <div className="tabs" role="group" aria-label="Segments">
          {['', ...collection.segments].map(segment => (
            <button
              key={segment}
              aria-pressed={segment === view.segment}
              onClick={() => view.update({ segment })}
            >
              {segment || 'All'}
            </button>
          ))}
        </div>
      )}
      <div className="toolbar">
        <Suspense fallback={<span className="saved-views-placeholder" />}>
          <SavedViewsMenu collection={collection} columns={columns} view={view} />
        </Suspense>
        {collection.isSearchable && <SearchBox collection={collection} view={view} />}
        {canFilter && (
          <button className="button" aria-expanded={isFiltering} onClick={() => setFiltering(!isFiltering)}>
            <ListFilter /> Filter
          </button>
        )}
        {view.filter && !isFiltering && (
          <FilterChips
            collection={collection}
            filter={view.filter}
            onEdit={() => setFiltering(true)}
            onChange={apply}
          />
        )}
        <span className="spacer" />
        {view.sort && collection.display?.sort && (
          <button className="button ghost" onClick={() => view.update({ sort: '' })}>
            Reset the sort
          </button>
        )}
        <div className="layout-buttons">
          <LayoutButtons collection={collection} columns={columns} view={view} />
          <ColumnChooser
            collection={collection}
            shown={columns}
            onChange={names => view.update({ columns: names })}
          />
        </div>
      </div>
      {isFiltering && (
        <FilterPanel
          collection={collection}
          filter={view.filter}
          onApply={apply}
          onClose={() => setFiltering(false)}
        />
      )}
    </>
  );
}
