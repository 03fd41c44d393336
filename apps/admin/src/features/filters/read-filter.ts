import type { ColumnJson } from '@coppice/agent/contract';
import type { Collection } from '../../catalog/catalog';
import { findChoice } from '../../lib/format';
import { asBranch, type Branch, type Condition, isBranch, isQuantified } from './conditions';
import { fieldAlong, isToMany } from './filter-fields';
import { parseFilter } from './filter-text';

/** Turns text from the URL into the boolean or the choice that it spells. */
function typed(column: ColumnJson, value: unknown): unknown {
  if (Array.isArray(value)) return value.map(item => typed(column, item));
  if (String(column.columnType) === 'Boolean' && /^(true|false)$/i.test(String(value)))
    return String(value).toLowerCase() === 'true';
  return findChoice(column.choices, value)?.value ?? value;
}

function resolve(collection: Collection, condition: Condition): Condition {
  if (isBranch(condition))
    return { ...condition, conditions: condition.conditions.map(each => resolve(collection, each)) };
  const field = fieldAlong(collection, condition.field);
  if (!field) return condition;
  if (!isToMany(field)) return { ...condition, value: typed(field.column, condition.value) };
  const inRelated = (inner: Condition): Branch => asBranch(resolve(field.toMany.target, inner));
  if (field.name !== condition.field) {
    const value = inRelated({ ...condition, field: condition.field.slice(field.name.length + 1) });
    return { field: field.name, operator: 'Some', value };
  }
  return isQuantified(condition) && condition.value
    ? { ...condition, value: inRelated(condition.value) }
    : condition;
}

/**
 * A list's filter as the builder edits it, or undefined if it cannot be read. A path across a to-many relation, as in
 * `orders:status.eq.paid`, becomes the Some that it means.
 */
export function readFilter(collection: Collection, filter: string): Branch | undefined {
  const tree = parseFilter(filter);
  return tree && asBranch(resolve(collection, tree));
}
