import { AGGREGATE_OPERATIONS, kindOf, quote, relationsOf } from '@coppice/core';
import { toEdges } from '@coppice/model';
import type {
  ExternalRelationDefinition,
  FieldDefinition,
  ImportDefinition,
  LoaderDefinition,
  RollupDefinition,
  SqlFieldDefinition,
} from '../api/definitions';
import { ref, sql, SqlFragment } from '../api/sql-fragment';
import { checkType } from '../checks/check-type';
import { assertFunction, assertName, assertOneOf, assertOptions, setupError } from '../checks/setup-errors';
import type { AddedField, CollectionConfig } from './collection-config';

/** Whether an added field may take the place of one that has its name. A key must stay what the source stores. */
function mayReplace(
  { nativeFields, stored, isLenient }: CollectionConfig,
  name: string,
  { kind }: AddedField,
): boolean {
  const existing = nativeFields.get(name);
  if (existing?.type !== 'Column') return isLenient || existing?.isExtra === true;
  const isKey =
    existing.isPrimaryKey ||
    relationsOf(stored.schema).some(([, { localFields }]) => localFields.includes(name));
  return isLenient && !isKey && (kind === 'computed' || kind === 'import');
}

export function addTo(config: CollectionConfig, name: string, addedField: AddedField): void {
  assertName('A field’s name', name);
  if (mayReplace(config, name, addedField)) {
    config.nativeFields.delete(name);
    config.addedFields.delete(name);
  }
  if (config.nativeFields.has(name) || config.addedFields.has(name)) {
    throw setupError(`${quote(config.name)} already has a field ${quote(name)}. Choose another name.`);
  }
  config.addedFields.set(name, addedField);
  if (addedField.kind === 'loader') config.plannerOnlyFields.add(name);
}

export function computedField({ isLenient }: CollectionConfig, definition: FieldDefinition): AddedField {
  assertOptions(definition, ['columnType', 'dependencies', 'getValues', 'enumValues', 'defaultValue'], {
    allowsOthers: true,
    isLenient,
  });
  assertFunction('getValues', definition.getValues);
  return {
    kind: 'computed',
    type: checkType(definition, isLenient),
    defaultValue: definition.defaultValue,
    edges: edgesOf(definition.dependencies),
    getValues: (records, context) => definition.getValues(records, context),
  };
}

export function loader(definition: LoaderDefinition): AddedField {
  assertOptions(definition, ['dependencies', 'key', 'load']);
  assertFunction('key', definition.key);
  assertFunction('load', definition.load);
  return {
    kind: 'loader',
    edges: edgesOf(definition.dependencies),
    key: definition.key,
    load: definition.load,
  };
}

function edgesOf(dependencies: FieldDefinition['dependencies']): ReturnType<typeof toEdges> {
  if (!Array.isArray(dependencies))
    throw setupError(`dependencies must be a list, not ${kindOf(dependencies)}.`);
  return toEdges(dependencies);
}

export function rollup(definition: RollupDefinition): AddedField {
  assertOptions(definition, ['relation', 'operation', 'field', 'conditionTree']);
  assertName('relation', definition.relation);
  assertOneOf('operation', definition.operation, AGGREGATE_OPERATIONS);
  return { kind: 'rollup', ...definition };
}

export function sqlField(definition: SqlFieldDefinition): AddedField {
  assertOptions(definition, ['columnType', 'enumValues', 'sql']);
  assertFunction('sql', definition.sql);
  const fragment = definition.sql(sql, ref);
  if (!(fragment instanceof SqlFragment))
    throw setupError(`sql must return sql\`…\`, not ${kindOf(fragment)}.`);
  return { kind: 'sql', expression: { ...checkType(definition), parts: fragment.parts } };
}

export function importedField(config: CollectionConfig, definition: ImportDefinition): AddedField {
  assertOptions(definition, ['path', 'readonly'], config);
  assertName('path', definition.path);
  return { ...definition, kind: 'import' };
}

export function externalRelation(
  config: CollectionConfig,
  definition: ExternalRelationDefinition,
): AddedField {
  assertOptions(definition, ['schema', 'dependencies', 'listRecords'], config);
  assertFunction('listRecords', definition.listRecords);
  return computedField(config, {
    columnType: [definition.schema],
    dependencies: definition.dependencies ?? config.stored.schema.primaryKey,
    getValues: (records, context) => records.map(async record => definition.listRecords(record, context)),
  });
}

export function addNamed<T>(
  kind: string,
  named: Map<string, T>,
  name: string,
  value: T,
  replaces = false,
): void {
  assertName(`The name of the ${kind}`, name);
  if (named.has(name) && !replaces) throw setupError(`Another ${kind} has that name.`);
  named.set(name, value);
}
