import { getCollection, type RelationField } from '@coppice/core';
import type { TableRef } from '../schema/database-model';
import { relatedConditions, typeConditions } from './column-refs';
import { createTableRef } from './context';
import { joinCondition, type KeyJoin } from './key-joins';

/** The start of a subquery on the records of a to-many relation. */
export interface RelatedRows {
  /** The related table, joined to the junction if there is one. */
  readonly ref: TableRef;
  /** How the rows refer to the record that they belong to. */
  readonly toOwner: KeyJoin;
  /** What else a row must meet to be related. */
  readonly conditions: readonly string[];
}

export function relatedRows(owner: TableRef, relation: RelationField): RelatedRows {
  const { context } = owner;
  const isExact = owner.table.addedRelations.has(relation);
  const parent = { ref: owner, fields: relation.localFields };
  const ref = createTableRef(context, getCollection(context.tables, relation.foreignCollection));
  const key = { ref, fields: relation.foreignFields };
  const conditions = [...typeConditions(ref, relation.discriminator), ...relatedConditions(ref)];
  if (relation.type !== 'ManyToMany') return { ref, toOwner: { child: key, parent, isExact }, conditions };
  const { through } = relation;
  const junction = createTableRef(context, getCollection(context.tables, through.collection));
  const { alias, table } = junction;
  const on = joinCondition(
    { child: { ref: junction, fields: through.foreignFields }, parent: key, isExact },
    'child',
  );
  ref.joins.set(alias, { alias, sql: ` join ${table.sql} as ${alias} on ${on}` });
  return {
    ref,
    toOwner: { child: { ref: junction, fields: through.localFields }, parent, isExact },
    conditions: [...conditions, ...relatedConditions(junction)],
  };
}
