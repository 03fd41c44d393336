import { type ColumnField, getCollection, type Pushdown } from '@coppice/core';
import { compileCondition } from '../compile/compile-condition';
import type { Executor } from '../execute/create-executor';
import type { Column, DatabaseModel, TableRef } from '../schema/database-model';
import { toField } from '../schema/to-field';
import { canJoin } from './can-join';
import { expressionColumn } from './expression-column';
import { rollupColumn } from './rollup-column';

/** Lets the customizer add relations, rollups and SQL fields to the model, so that the database computes them. */
export function createPushdown(model: DatabaseModel, executor: Executor): Pushdown {
  const { tables } = model;

  function addColumn(collection: string, name: string, column: Column): ColumnField {
    const table = getCollection(tables, collection);
    const field = toField(column.type, { isComputed: true, allowNull: column.isNullable });
    table.columns.set(name, column);
    table.schema.fields[name] = field;
    return field;
  }

  return {
    addRelation(collection, name, relation) {
      const table = getCollection(tables, collection);
      if (!canJoin(tables, table, relation)) return false;
      table.schema.fields[name] = relation;
      table.addedRelations.add(relation);
      return true;
    },
    addRollup: (collection, name, rollup) =>
      addColumn(collection, name, rollupColumn(model, getCollection(tables, collection), name, rollup)),
    filterRelated(collection, conditionTree) {
      const filter = (ref: TableRef): string => compileCondition(ref, conditionTree);
      getCollection(tables, collection).relatedFilter = filter;
    },
    addSqlField: async (collection, name, expression) =>
      addColumn(
        collection,
        name,
        await expressionColumn(model, executor, getCollection(tables, collection), name, expression),
      ),
  };
}
