import { MenuItem } from '@ariakit/react';
import { Download, Ellipsis, Upload, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { apiUrl, fieldList, pathOf, queryString } from '../api/urls';
import { DropMenu } from '../parts/drop-menu';
import type { Attribute, Collection } from '../schema/catalog';
import { pathsOf } from '../schema/records';
import { useCatalog } from '../schema/use-catalog';
import type { ListState } from './use-list-state';
import { matching, sortOf } from './use-records';

interface Props {
  collection: Collection;
  columns: readonly Attribute[];
  view: ListState;
}

export function ListMenu({ collection, columns, view }: Props): ReactNode {
  const { isAdministrator } = useCatalog();
  // Foreign keys go out as their values, so that the file can be imported again.
  const fields = fieldList(columns.flatMap(each => (each.column ? each.name : pathsOf(each))));
  const file = { ...matching(view), sort: sortOf(view), fields, format: 'csv' };
  const path = pathOf(collection.name);
  const { search, deep, segment, filter, sort } = view;

  return (
    <DropMenu label="More" face={<Ellipsis />}>
      {/* A plain link, so that the browser streams the file to disk. */}
      <MenuItem render={<a href={apiUrl(path, file)} download />}>
        <Download /> Export this view as CSV
      </MenuItem>
      <MenuItem
        render={<a href={apiUrl(path, { ...file, delimiter: 'semicolon', decimal: 'comma' })} download />}
      >
        <Download /> Export with semicolons and decimal commas
      </MenuItem>
      {collection.allow.create && (
        <MenuItem render={<Link to="import" />}>
          <Upload /> Import from CSV
        </MenuItem>
      )}
      {isAdministrator && (
        <MenuItem render={<Link to={`plan${queryString({ search, deep, segment, filter, sort })}`} />}>
          <Workflow /> Dependencies and plan
        </MenuItem>
      )}
    </DropMenu>
  );
}
