import { anyOf, type ColumnField, type ConditionTree, CoppiceError } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import { ifValid, readValue } from '../grammar/read-value';
import type { Resource } from './resource';

/** The types that identify a record. */
const LOOKED_UP = new Set<unknown>(['String', 'Number', 'Uuid']);

/**
 * The condition that some indexed field equals the whole text of a search. It is added to the search and does not
 * replace it, so it finds no record that the search would not, and the database tests only what its indexes give.
 */
export function matchExactly(
  api: RoleApi,
  { collection, schema }: Resource,
  search?: string,
  fields = api.indexedFields(collection),
): ConditionTree {
  if (search === undefined) throw new CoppiceError('invalid_parameter', 'searchExact needs a search.');
  const text = search.trim().replace(/^"([^"]+)"$/, '$1');
  return anyOf(
    fields.flatMap(field => {
      const column = schema.fields[field] as ColumnField;
      if (!LOOKED_UP.has(column.columnType) || !column.filterOperators.has('Equal')) return [];
      const value = ifValid(() => readValue(column, text));
      return value === undefined ? [] : { field, operator: 'Equal', value };
    }),
  );
}
