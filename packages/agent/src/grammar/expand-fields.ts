import { columnsOf, getCollection, isToOne, type Projection, resolvePath } from '@coppice/core';
import { holdsBinary } from '../http/binary';
import { type ParseContext, resolveFieldPath } from './parse-context';

const STAR = '*';

/** Every column and computed field, except binary ones outside the key. */
export function defaultFields({ catalog, collection }: Omit<ParseContext, 'limits'>): string[] {
  return columnsOf(getCollection(catalog, collection).schema)
    .filter(([, field]) => field.isPrimaryKey || !holdsBinary(field.columnType))
    .map(([name]) => name);
}

function expand(context: ParseContext, path: string): Projection {
  const { catalog, collection } = context;
  const isField = (owner: string): boolean => STAR in getCollection(catalog, owner).schema.fields;
  if (path === STAR) return isField(collection) ? [path] : defaultFields(context);
  const hasStar = path.endsWith(`:${STAR}`) && !(path in getCollection(catalog, collection).schema.fields);
  const owner = hasStar ? path.slice(0, -2) : path;
  const { field } = resolveFieldPath(context, owner, resolvePath);
  if (field.type === 'Column' || (hasStar ? isField(field.foreignCollection) : !isToOne(field)))
    return [path];
  return defaultFields({ catalog, collection: field.foreignCollection }).map(name => `${owner}:${name}`);
}

/** Replaces `*`, `address:*` and a bare to-one relation with the default fields. A column that is named `*` is still that. */
export function expandFields(context: ParseContext, paths: Projection): Projection {
  return [...new Set(paths)].flatMap(path => expand(context, path));
}
