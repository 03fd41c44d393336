import {
  type Catalog,
  type CollectionSchema,
  type ColumnField,
  dictionary,
  type Field,
  getCollection,
  quote,
  type RelationField,
  resolvePath,
} from '@coppice/core';
import { qualifiedName, setupError, withSetupContext } from '../../checks/setup-errors';
import { type CollectionConfig, configOf, isSecret } from '../../schema/collection-config';
import type { ResolvedSchema } from '../../schema/resolved-schema';
import { relationColumns } from '../../schema/sort-added-fields';
import { BINARY_MODES, type Presentation, spreadBinaryModes } from './binary-modes';

/** A field that callers can see. */
export interface FieldView {
  /** Its name in customizations. */
  readonly inner: string;
  readonly outer: string;
  readonly presentation?: Presentation;
  readonly foreignCollection?: string;
  /** Its name is known to callers, and its values are not. */
  readonly isSecret?: boolean;
}

/** A collection under its public names, with its fields indexed by internal and by public name. */
export interface View {
  readonly name: string;
  readonly schema: CollectionSchema;
  readonly byInner: ReadonlyMap<string, FieldView>;
  readonly byOuter: ReadonlyMap<string, FieldView>;
}

export type Views = ReadonlyMap<string, View>;

function checkNames(catalog: Catalog, config: CollectionConfig): void {
  const { name: collection, renames, removals, stored, settings } = config;
  const hidden = [...removals, ...[...settings.keys()].filter(name => isSecret(config, name))];
  for (const name of [...renames.keys(), ...hidden]) {
    withSetupContext(qualifiedName(collection, name), () => {
      if (resolvePath(catalog, collection, name).hops.length > 0)
        throw setupError('It is a path, and not a field of this collection.');
      if (hidden.includes(name) && stored.schema.primaryKey.includes(name) && !stored.schema.isKeyInferred)
        throw setupError(
          `It is part of the primary key, so it cannot be ${removals.has(name) ? 'removed' : 'secret'}.`,
        );
    });
  }
}

/** Without all the fields of its inferred key, a collection is like any other that has no key. */
function withoutKey(schema: CollectionSchema, isReadOnly: boolean): CollectionSchema {
  const plain = (field: Field): Field =>
    field.type === 'Column'
      ? { ...field, isPrimaryKey: false, isReadOnly: isReadOnly || field.isReadOnly }
      : field;
  const fields = dictionary(Object.entries(schema.fields).map(([name, field]) => [name, plain(field)]));
  return { ...schema, fields, primaryKey: [], isKeyInferred: false, isReadOnly };
}

/** A secret takes what its write handler takes, so the bounds of what is stored do not apply. */
function asSecret({ settings }: CollectionConfig, name: string, column: ColumnField): ColumnField {
  const isReadOnly = column.isReadOnly || !settings.get(name)?.writer;
  return {
    ...column,
    isReadOnly,
    isSortable: false,
    filterOperators: new Set(),
    bounds: undefined,
    defaultValue: undefined,
  };
}

function viewOf({ catalog, configs }: ResolvedSchema, config: CollectionConfig): View {
  const isShown = (collection: string, field: string): boolean => {
    const owner = configOf(configs, collection);
    return !owner.isRemoved && !owner.removals.has(field) && !isSecret(owner, field);
  };
  const outerNames = (collection: string, names: readonly string[]): string[] =>
    names.map(name => configOf(configs, collection).renames.get(name) ?? name);

  function showRelation(relation: RelationField): RelationField {
    const ends = {
      localFields: outerNames(config.name, relation.localFields),
      foreignFields: outerNames(relation.foreignCollection, relation.foreignFields),
    };
    if (relation.discriminator) {
      const holder = relation.type === 'ManyToOne' ? config.name : relation.foreignCollection;
      const [field] = outerNames(holder, [relation.discriminator.field]);
      return { ...relation, ...ends, discriminator: { ...relation.discriminator, field } };
    }
    if (relation.type !== 'ManyToMany') return { ...relation, ...ends };
    const { collection, localFields, foreignFields } = relation.through;
    return {
      ...relation,
      ...ends,
      through: {
        collection,
        localFields: outerNames(collection, localFields),
        foreignFields: outerNames(collection, foreignFields),
      },
    };
  }

  const showColumn = (column: ColumnField, presentation?: Presentation): ColumnField =>
    presentation ? { ...column, columnType: 'String', bounds: undefined, defaultValue: undefined } : column;

  const { schema } = getCollection(catalog, config.name);
  const losesKey = schema.primaryKey.some(name => !isShown(config.name, name));
  const newNames = new Set(config.renames.values());
  const fields = dictionary<Field>();
  const secrets = dictionary<ColumnField>();
  const shown: FieldView[] = [];
  const unavailable = new Map<string, Error>();
  for (const [inner, field] of Object.entries(schema.fields)) {
    // Hide a relation if any of its keys is hidden, because it would reveal their values.
    const parts = field.type === 'Column' ? [] : relationColumns(config.name, field);
    if (config.removals.has(inner)) continue;
    const [outer] = outerNames(config.name, [inner]);
    const hidden = parts.filter(part => !isShown(...part));
    if (hidden.length > 0) {
      const error = configOf(configs, hidden[0][0]).unavailable;
      if (error) unavailable.set(outer, error);
      continue;
    }
    if (field.type !== 'Column' && field.isExtra && !config.renames.has(inner) && newNames.has(outer))
      continue;
    if (outer in fields || outer in secrets)
      throw setupError(
        `Two fields of ${quote(config.name)} would be named ${quote(outer)}. Check its renameField calls.`,
      );
    const mode = config.settings.get(inner)?.binaryMode;
    const presentation = mode && BINARY_MODES[mode];
    if (field.type !== 'Column') fields[outer] = showRelation(field);
    else if (isSecret(config, inner))
      secrets[outer] = asSecret(config, inner, showColumn(field, presentation));
    else fields[outer] = showColumn(field, presentation);
    shown.push({
      inner,
      outer,
      presentation,
      foreignCollection: field.type === 'Column' ? undefined : field.foreignCollection,
      isSecret: isSecret(config, inner),
    });
  }
  const view = {
    ...schema,
    fields,
    primaryKey: outerNames(config.name, schema.primaryKey),
    ...(unavailable.size > 0 && { unavailable }),
    ...(Object.keys(secrets).length > 0 && { secrets }),
    ...(schema.softDelete && {
      softDelete: {
        ...schema.softDelete,
        field: shown.find(({ inner }) => inner === schema.softDelete?.field)?.outer,
      },
    }),
  };
  return {
    name: config.name,
    schema: losesKey ? withoutKey(view, Object.keys(config.overrides).length === 0) : view,
    byInner: new Map(shown.map(field => [field.inner, field])),
    byOuter: new Map(shown.map(field => [field.outer, field])),
  };
}

/** Throws if a collection's renames and removals do not fit its fields. */
export function checkView(resolvedSchema: ResolvedSchema, config: CollectionConfig): void {
  checkNames(resolvedSchema.catalog, config);
  if (!config.isRemoved) viewOf(resolvedSchema, config);
}

/** The collections as callers see them: after renames, removals and binary modes. */
export function createViews(resolvedSchema: ResolvedSchema): Views {
  const configs = [...resolvedSchema.configs.values()];
  for (const config of configs) if (!config.misfit) checkNames(resolvedSchema.catalog, config);
  spreadBinaryModes(resolvedSchema);
  return new Map(
    configs.filter(config => !config.isRemoved).map(config => [config.name, viewOf(resolvedSchema, config)]),
  );
}
