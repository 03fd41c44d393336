import { andWhere, type ColumnField, getCollection } from '@coppice/core';
import { rewriteFilters } from '../stack/rewrite-filters';
import type { Decorator } from '../stack/stack';
import { timestampFor } from './generated/generators';

/** Turns a delete into an update, and hides the records that it has marked. The source hides them from its joins. */
export const withSoftDelete: Decorator = (inner, { name, softDelete, stored }, { levels }) => {
  if (!softDelete) return inner;
  const { field, isLive, hide, touch } = softDelete;
  const column = stored.schema.fields[field] as ColumnField;
  return {
    ...rewriteFilters(inner, (call, filter) =>
      !hide || call.includesDeleted === name ? filter : andWhere(filter, isLive),
    ),
    async delete(call, filter) {
      const mark = column.columnType === 'Boolean' || timestampFor(column, new Date(), call.caller.timezone);
      const target = touch ? inner : getCollection(levels.source, name);
      return (await target.update(call, andWhere(filter, isLive), { [field]: mark })).affected;
    },
  };
};
