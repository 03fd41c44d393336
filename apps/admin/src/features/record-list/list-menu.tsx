import { MenuItem } from '@ariakit/react';
import { Download, Ellipsis, Upload, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { encodePath, fieldsParameter, type QueryParameters, queryString } from '../../api/urls';
import type { Attribute, Collection } from '../../catalog/catalog';
import { projectionOf } from '../../catalog/records';
import { DropdownMenu } from '../../components/dropdown-menu';
import { useCatalog } from '../../hooks/use-catalog';
import { TIMEZONE } from '../../lib/timezone';
import type { ListState } from '../record-table/use-list-state';
import { filterParameters, sortParameter } from '../record-table/use-records';

interface Props {
  collection: Collection;
  columns: readonly Attribute[];
  view: ListState;
}

export function ListMenu({ collection, columns, view }: Props): ReactNode {
  const { isAdministrator } = useCatalog();
  // Export foreign keys as raw values, so that the file can be imported again.
  const fields = fieldsParameter(columns.flatMap(each => (each.column ? each.name : projectionOf(each))));
  const file = { ...filterParameters(view), sort: sortParameter(view), fields };

  const { search, deep, segment, filter, sort } = view;

  async function exportAs(format: string, dialect?: QueryParameters): Promise<void> {
    const { startExport } = await import('../export/start-export');
    const parameters = { ...file, format, ...dialect, timezone: TIMEZONE };
    startExport(`${collection.name}.${format}`, { path: encodePath(collection.name), parameters });
  }

  return (
    <DropdownMenu label="More" trigger={<Ellipsis />}>
      <MenuItem onClick={() => exportAs('xlsx')}>
        <Download /> Export this view for Excel
      </MenuItem>
      <MenuItem onClick={() => exportAs('csv')}>
        <Download /> Export this view as CSV
      </MenuItem>
      <MenuItem onClick={() => exportAs('csv', { delimiter: 'semicolon', decimal: 'comma' })}>
        <Download /> Export as CSV with semicolons and decimal commas
      </MenuItem>
      {collection.allow.create && (
        <MenuItem render={<Link to="import" />}>
          <Upload /> Import from CSV or Excel
        </MenuItem>
      )}
      {isAdministrator && (
        <MenuItem render={<Link to={`plan${queryString({ search, deep, segment, filter, sort })}`} />}>
          <Workflow /> Dependencies and plan
        </MenuItem>
      )}
    </DropdownMenu>
  );
}
