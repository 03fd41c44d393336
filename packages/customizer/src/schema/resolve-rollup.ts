import {
  type Aggregation,
  type ColumnField,
  type ConditionTree,
  createAggregator,
  createMatcher,
  pathsOfCondition,
  type RelationField,
  resolveScalar,
  type Row,
  type ValueType,
} from '@coppice/core';
import { toEdges } from '@coppice/model';
import type { RollupDefinition } from '../api/definitions';
import { checkAggregation } from '../checks/check-aggregation';
import { checkCondition } from '../checks/check-condition';
import { type CollectionConfig, type ComputedField, settingsOf } from './collection-config';
import { computedColumn } from './provisional-schema';
import { nativeColumn, nonNativeIn, type ResolvedSchema } from './resolved-schema';

interface CheckedRollup {
  readonly relation: string;
  readonly foreign: RelationField;
  readonly aggregation: Aggregation;
  readonly conditionTree?: ConditionTree;
}

function isNative(
  resolvedSchema: ResolvedSchema,
  config: CollectionConfig,
  { relation, foreign, aggregation, conditionTree }: CheckedRollup,
): boolean {
  const collection = foreign.foreignCollection;
  return (
    config.nativeFields.has(relation) &&
    (aggregation.field === undefined ||
      nativeColumn(resolvedSchema, collection, aggregation.field) !== undefined) &&
    nonNativeIn(resolvedSchema, collection, conditionTree).length === 0
  );
}

/** The rollup as a computed field, which aggregates the related records in memory. */
function asComputed(
  { catalog }: ResolvedSchema,
  config: CollectionConfig,
  { relation, foreign, aggregation, conditionTree }: CheckedRollup,
): ComputedField {
  const collection = foreign.foreignCollection;
  const { operation, field = foreign.foreignFields[0] } = aggregation;
  const measured = resolveScalar(catalog, collection, field).field;
  const keepsType = operation === 'Min' || operation === 'Max';
  const type: ValueType = keepsType
    ? { columnType: measured.columnType, enumValues: measured.enumValues }
    : { columnType: 'Number' };
  const paths = [field, ...pathsOfCondition(catalog, collection, conditionTree)];
  return {
    kind: 'computed',
    type,
    edges: toEdges(paths.map(path => `${relation}:${path}`)),
    getValues(records, { caller }) {
      const evaluation = { catalog, collection, timezone: caller.timezone };
      const matches = conditionTree && createMatcher(evaluation, conditionTree);
      return records.map(record => {
        const aggregator = createAggregator(evaluation, aggregation, config.source.ordering);
        for (const related of record[relation] as Row[])
          if (!matches || matches(related)) aggregator.add(related);
        return aggregator.result()[0].value ?? (operation === 'Sum' ? 0 : null);
      });
    },
  };
}

/**
 * Pushes a rollup down to the source if possible. Otherwise it is computed, with emulated filtering and
 * sorting.
 */
export function resolveRollup(
  resolvedSchema: ResolvedSchema,
  config: CollectionConfig,
  name: string,
  definition: RollupDefinition,
): ColumnField {
  const { catalog } = resolvedSchema;
  const { relation, operation, field } = definition;
  const foreign = catalog.get(config.name)?.schema.fields[relation] as RelationField;
  const aggregation = checkAggregation(catalog, foreign.foreignCollection, { operation, field });
  const conditionTree = checkCondition(catalog, foreign.foreignCollection, definition.conditionTree, {
    emulates: true,
  });
  const checked = { relation, foreign, aggregation, conditionTree };

  const { pushdown } = config.source;
  if (pushdown && isNative(resolvedSchema, config, checked)) {
    const column = pushdown.addRollup(config.name, name, {
      relation,
      operation,
      field: aggregation.field,
      conditionTree,
    });
    config.nativeFields.set(name, column);
    return { ...column, isComputed: true };
  }
  const computed = asComputed(resolvedSchema, config, checked);
  config.addedFields.set(name, computed);
  const settings = settingsOf(config, name);
  settings.emulatesFiltering = true;
  settings.sorting ??= 'emulated';
  return { ...computedColumn(computed.type), allowNull: operation !== 'Count' && operation !== 'Sum' };
}
