import {
  type ColumnField,
  columnsOf,
  type Field,
  quote,
  resolveScalar,
  type SqlExpression,
} from '@coppice/core';
import { qualifiedName, setupError, withSetupContext, wrapSetupError } from '../checks/setup-errors';
import { applySettings } from './apply-settings';
import { checkReferences, checkSettingName } from './check-references';
import type { AddedField, CollectionConfig, CollectionConfigs } from './collection-config';
import { checkDisplayNames } from './display';
import { addJunctionRelations } from './junctions';
import type { Misfits } from './misfits';
import { type ProvisionalSchema, provisionalSchema, withoutFields } from './provisional-schema';
import { resolveImport } from './resolve-import';
import { resolveRelation } from './resolve-relation';
import { resolveRollup } from './resolve-rollup';
import { nativeColumn, type ResolvedSchema } from './resolved-schema';
import { hideDeletedFromJoins } from './soft-delete';
import { addedDependencies, type FieldRef, sortAddedFields } from './sort-added-fields';

async function resolveSqlField(
  resolvedSchema: ResolvedSchema,
  config: CollectionConfig,
  name: string,
  expression: SqlExpression,
): Promise<ColumnField> {
  const { pushdown } = config.source;
  if (!pushdown) throw setupError(`${quote(config.name)} is not in an SQL database.`);
  const parts = expression.parts.map(part => {
    if (!('ref' in part)) return part;
    const path = config.importPaths.get(part.ref) ?? part.ref;
    resolveScalar(resolvedSchema.catalog, config.name, path);
    if (nativeColumn(resolvedSchema, config.name, path)) return { ref: path };
    throw setupError(
      `The database cannot see ${quote(part.ref)}: a handler or another source gives it. Use addField.`,
    );
  });
  const column = await pushdown.addSqlField(config.name, name, { ...expression, parts });
  config.nativeFields.set(name, column);
  return { ...column, isComputed: true };
}

async function resolveAddedField(
  resolvedSchema: ResolvedSchema,
  config: CollectionConfig,
  name: string,
  provisional: Field,
): Promise<Field> {
  const addedField = config.addedFields.get(name) as AddedField;
  switch (addedField.kind) {
    case 'relation':
      return resolveRelation(resolvedSchema, config, name, addedField.relation);
    case 'import':
      return resolveImport(resolvedSchema, config, name, addedField);
    case 'rollup':
      return resolveRollup(resolvedSchema, config, name, addedField);
    case 'sql':
      return resolveSqlField(resolvedSchema, config, name, addedField.expression);
    default:
      return provisional;
  }
}

/**
 * Validates every customization, computes the final schemas, and pushes added fields down to their sources
 * where possible. What does not fit is reported to `misfits`, and left out with all that depends on it.
 */
export async function resolveSchema(configs: CollectionConfigs, misfits: Misfits): Promise<ResolvedSchema> {
  addJunctionRelations(configs);
  hideDeletedFromJoins(configs);
  const internalCatalog = new Map<string, { name: string; schema: ProvisionalSchema }>();
  const catalog = new Map<string, { name: string; schema: ProvisionalSchema }>();
  for (const [name, config] of configs) {
    const schema = {
      ...provisionalSchema(config),
      isReadOnly: config.stored.schema.isReadOnly && Object.keys(config.overrides).length === 0,
    };
    internalCatalog.set(name, { name, schema });
    catalog.set(name, { name, schema: withoutFields(schema, config.plannerOnlyFields) });
  }
  const resolvedSchema = { configs, catalog, internalCatalog };
  const fieldsIn = (view: typeof internalCatalog, config: CollectionConfig): ProvisionalSchema['fields'] =>
    (view.get(config.name) as { schema: ProvisionalSchema }).schema.fields;

  function finish(config: CollectionConfig, name: string, field: Field): void {
    const finished =
      field.type === 'Column'
        ? withSetupContext(qualifiedName(config.name, name), () => applySettings(config, name, field))
        : field;
    fieldsIn(internalCatalog, config)[name] = finished;
    if (!config.plannerOnlyFields.has(name)) fieldsIn(catalog, config)[name] = finished;
  }

  function drop({ config, name }: FieldRef, error: unknown): void {
    // A junction's generated relation fails along with its many-to-many, which is reported instead.
    const isGenerated =
      config.plannerOnlyFields.has(name) && config.addedFields.get(name)?.kind === 'relation';
    if (!isGenerated || !misfits.baseline) misfits.report(config.name, error);
    for (const names of [config.addedFields, config.nativeFields, config.settings, config.importPaths])
      names.delete(name);
    for (const view of [internalCatalog, catalog]) delete fieldsIn(view, config)[name];
  }

  function dependenciesOf(field: FieldRef): FieldRef[] {
    try {
      return addedDependencies(configs, internalCatalog, field);
    } catch (error) {
      drop(field, error);
      return [];
    }
  }

  for (const config of configs.values()) {
    for (const name of config.settings.keys())
      if (!misfits.check(config.name, () => checkSettingName(resolvedSchema, config, name)))
        config.settings.delete(name);
    for (const [name, column] of columnsOf(config.stored.schema)) {
      if (config.addedFields.has(name) || misfits.check(config.name, () => finish(config, name, column)))
        continue;
      // Other collections can still read it, but must not filter or sort by it without its replacements.
      config.settings.delete(name);
      finish(config, name, { ...column, filterOperators: new Set(), isSortable: false });
    }
  }
  for (const added of sortAddedFields(configs, dependenciesOf)) {
    const { config, name } = added;
    // A dependency may have been dropped since the sort.
    if (misfits.baseline && config.addedFields.has(name)) dependenciesOf(added);
    if (!config.addedFields.has(name)) continue;
    try {
      const provisional = fieldsIn(internalCatalog, config)[name];
      const field = await resolveAddedField(resolvedSchema, config, name, provisional).catch(
        (error: unknown) => {
          throw wrapSetupError(qualifiedName(config.name, name), error);
        },
      );
      finish(config, name, field);
    } catch (error) {
      drop(added, error);
    }
  }
  for (const config of configs.values())
    misfits.check(config.name, () => checkReferences(resolvedSchema, config));
  // After a migration, what no longer fits is left out when the settings are published.
  if (!misfits.baseline) for (const config of configs.values()) checkDisplayNames(catalog, config);
  return resolvedSchema;
}
