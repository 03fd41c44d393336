import { getCollection, type RelationField, type Rollup } from '@coppice/core';
import { measure } from '../compile/compile-aggregate';
import { compileConditions } from '../compile/compile-condition';
import { createDraft, type Draft, enter, fromClause, nextAlias, type Place } from '../compile/draft';
import { whereClause } from '../compile/logic';
import { equate, keyParts, operandAt } from '../compile/reach';
import type { Typed } from '../contract/sql-type';
import { isIndexed } from '../schema/look-up';
import type { Column, Model, Table } from '../schema/model';

/** The related records of all owners, and the expressions that tell whose each is. */
interface Related {
  readonly value: Typed;
  readonly ownerKey: string[];
  readonly from: string;
  readonly conditions: string[];
}

function enterRelated(draft: Draft, relation: RelationField, isExact: boolean): [Place, string[]] {
  const place = enter(draft, getCollection(draft.tables, relation.foreignCollection));
  const key = keyParts(place, relation.foreignFields, isExact);
  if (relation.type !== 'ManyToMany') return [place, key];
  const { through } = relation;
  const junction = enter(draft, getCollection(draft.tables, through.collection));
  const { alias, table } = junction;
  const on = equate(keyParts(junction, through.foreignFields, isExact), key);
  place.joins.set(alias, { alias, sql: ` join ${table.sql} as ${alias} on ${on}` });
  return [place, keyParts(junction, through.localFields, isExact)];
}

export function rollupColumn(model: Model, table: Table, name: string, rollup: Rollup): Column {
  const { operation, field, conditionTree } = rollup;
  const relation = table.schema.fields[rollup.relation] as RelationField;
  const isExact = table.addedRelations.has(relation);
  const isNullable = operation !== 'Count' && operation !== 'Sum';
  const isQuickToFind =
    relation.type === 'ManyToMany'
      ? isIndexed(getCollection(model.tables, relation.through.collection), relation.through.localFields)
      : isIndexed(getCollection(model.tables, relation.foreignCollection), relation.foreignFields);

  function compileRelated(draft: Draft): Related {
    const [place, ownerKey] = enterRelated(draft, relation, isExact);
    const value = measure(
      draft.dialect,
      operation,
      field === undefined ? undefined : operandAt(place, field),
    );
    const conditions = compileConditions(place, conditionTree);
    return { value, ownerKey, conditions, from: fromClause(place) };
  }

  /** One look-up for each record: the cheapest for a page, given an index. */
  function subquery(owner: Place): string {
    const { value, ownerKey, from, conditions } = compileRelated(owner.draft);
    const isOwn = equate(ownerKey, keyParts(owner, relation.localFields, isExact));
    return `(select ${value.sql}${from}${whereClause([isOwn, ...conditions])})`;
  }

  /** One pass over the related table. It has one row for each owner, so several never multiply each other. */
  function addJoin(owner: Place, id: string): string {
    const { draft } = owner;
    const { isProjecting } = draft;
    draft.isProjecting = false;
    const { value, ownerKey, from, conditions } = compileRelated(draft);
    draft.isProjecting = isProjecting;
    const alias = nextAlias(draft);
    const outputs = [...ownerKey.map((sql, index) => `${sql} as k${index}`), `${value.sql} as v`];
    const positions = ownerKey.map((_, index) => index + 1);
    const select = `select ${outputs.join(', ')}${from}${whereClause(conditions)} group by ${positions.join(', ')}`;
    const keys = ownerKey.map((_, index) => `${alias}.k${index}`);
    const on = equate(keys, keyParts(owner, relation.localFields, isExact));
    owner.joins.set(id, { alias, sql: ` left join (${select}) as ${alias} on ${on}` });
    return alias;
  }

  return {
    type: compileRelated(createDraft(model, 'UTC')).value.type,
    isNullable,
    sqlAt(owner) {
      const id = `${owner.alias}:${name}`;
      const joined = owner.joins.get(id)?.alias;
      const looksUp = !joined && owner.draft.isProjecting && isQuickToFind;
      const value = looksUp ? subquery(owner) : `${joined ?? addJoin(owner, id)}.v`;
      return isNullable ? value : `coalesce(${value}, 0)`;
    },
  };
}
