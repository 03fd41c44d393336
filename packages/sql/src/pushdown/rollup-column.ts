import { type AggregateOperation, type RelationField, type Rollup } from '@coppice/core';
import { operandAt } from '../compile/column-refs';
import { aggregateExpression } from '../compile/compile-aggregate';
import { compileConditions } from '../compile/compile-condition';
import { createContext, createTableRef, fromClause, nextAlias, timedWhere } from '../compile/context';
import {
  childExpressions,
  equalityCondition,
  hasChildIndex,
  joinCondition,
  parentExpressions,
} from '../compile/key-joins';
import { relatedRows, type RelatedRows } from '../compile/related-rows';
import type { TypedSql } from '../contract/sql-type';
import type { Column, DatabaseModel, Table, TableRef } from '../schema/database-model';

/** The parts of a select that aggregates the related records. */
interface Related extends RelatedRows {
  readonly value: TypedSql;
  readonly from: string;
}

/** Whether a rollup of no records is null. Otherwise it is 0. */
const IS_NULL_WHEN_EMPTY: Record<AggregateOperation, boolean> = {
  Count: false,
  Sum: false,
  Avg: true,
  Min: true,
  Max: true,
};

/** A computed column that aggregates the records of a to-many relation. */
export function rollupColumn(model: DatabaseModel, table: Table, name: string, rollup: Rollup): Column {
  const { operation, field, conditionTree } = rollup;
  const relation = table.schema.fields[rollup.relation] as RelationField;

  const isNullable = IS_NULL_WHEN_EMPTY[operation];

  function compileRelated(owner: TableRef): Related {
    const { context } = owner;
    const { ref, toOwner, conditions: own } = relatedRows(owner, relation);
    const value = aggregateExpression(
      context.dialect,
      operation,
      field === undefined ? undefined : operandAt(ref, field),
    );
    const conditions = [...own, ...compileConditions(ref, conditionTree)];
    return { value, toOwner, conditions, ref, from: fromClause(ref) };
  }

  /** A correlated subquery: the cheapest way for one page, if the foreign key is indexed. */
  function subquery(owner: TableRef): string {
    const { value, toOwner, ref, from, conditions } = compileRelated(owner);
    const belongsToOwner = joinCondition(toOwner, 'child');
    return `(select ${value.sql}${from}${timedWhere([belongsToOwner, ...conditions], ref)})`;
  }

  /**
   * A join to a grouped subquery, which scans the related table once. It has one row for each owner, so
   * several rollups never multiply each other's rows.
   */
  function addJoin(owner: TableRef, id: string): string {
    const { context } = owner;
    const { prefersSubqueries } = context;
    context.prefersSubqueries = false;
    const { value, toOwner, ref, from, conditions } = compileRelated(owner);
    const ownerKey = childExpressions(toOwner);
    context.prefersSubqueries = prefersSubqueries;
    const alias = nextAlias(context);
    const outputs = [...ownerKey.map((sql, index) => `${sql} as k${index}`), `${value.sql} as v`];
    const positions = ownerKey.map((_, index) => index + 1);
    const select = `select ${outputs.join(', ')}${from}${timedWhere(conditions, ref)} group by ${positions.join(', ')}`;
    const keys = ownerKey.map((_, index) => `${alias}.k${index}`);
    const on = equalityCondition(keys, parentExpressions(toOwner));
    owner.joins.set(id, { alias, sql: ` left join (${select}) as ${alias} on ${on}`, isGrouped: true });
    return alias;
  }

  const sample = compileRelated(createTableRef(createContext(model, 'UTC'), table));
  const isKeyIndexed = hasChildIndex(sample.toOwner);

  return {
    type: sample.value.type,
    isNullable,
    sqlAt(owner) {
      const id = `${owner.alias}:${name}`;
      const joined = owner.joins.get(id)?.alias;
      const usesSubquery = !joined && owner.context.prefersSubqueries && isKeyIndexed;
      const value = usesSubquery ? subquery(owner) : `${joined ?? addJoin(owner, id)}.v`;
      return isNullable ? value : `coalesce(${value}, 0)`;
    },
  };
}
