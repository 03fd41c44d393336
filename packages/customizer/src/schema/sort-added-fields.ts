import {
  type Catalog,
  isQuantifier,
  isRecord,
  type RelationField,
  resolveColumn,
  resolvePath,
  resolveToMany,
} from '@coppice/core';
import { CyclicDependencyError, sortGraph } from '@coppice/model';
import { qualifiedName, setupError, withSetupContext } from '../checks/setup-errors';
import {
  type AddedField,
  type CollectionConfig,
  type CollectionConfigs,
  configOf,
} from './collection-config';

export interface FieldRef {
  readonly config: CollectionConfig;
  readonly name: string;
}

type PathRef = readonly [collection: string, path: string];

/** The pairs of keys that a relation joins: one pair, or two for a many-to-many. */
export function relationEnds(collection: string, relation: RelationField): [PathRef[], PathRef[]][] {
  const end = (owner: string, names: readonly string[]): PathRef[] => names.map(name => [owner, name]);
  const local = end(collection, relation.localFields);
  const foreign = end(relation.foreignCollection, relation.foreignFields);
  if (relation.type !== 'ManyToMany') return [[local, foreign]];
  const { through } = relation;
  return [
    [local, end(through.collection, through.localFields)],
    [end(through.collection, through.foreignFields), foreign],
  ];
}

/** Every column that a relation rests on. */
export function relationColumns(collection: string, relation: RelationField): PathRef[] {
  const columns = relationEnds(collection, relation).flat(2);
  const holder = relation.type === 'ManyToOne' ? collection : relation.foreignCollection;
  return relation.discriminator ? [...columns, [holder, relation.discriminator.field]] : columns;
}

/**
 * The paths in an unvalidated condition tree. Validating it needs the types of the fields being ordered here.
 */
function pathsIn(catalog: Catalog, collection: string, tree: unknown): string[] {
  if (!isRecord(tree)) return [];
  if (Array.isArray(tree.conditions))
    return tree.conditions.flatMap(condition => pathsIn(catalog, collection, condition));
  const { field, operator, value } = tree;
  if (typeof field !== 'string') return [];
  if (!isQuantifier(operator)) return [field];
  const { foreignCollection, foreignFields } = resolveToMany(catalog, collection, field).field;
  return [foreignFields[0], ...pathsIn(catalog, foreignCollection, value)].map(path => `${field}:${path}`);
}

function columnsNeeded(internalCatalog: Catalog, collection: string, addedField: AddedField): PathRef[] {
  switch (addedField.kind) {
    case 'computed':
    case 'loader':
      return addedField.edges.map(edge => [collection, edge.name]);
    case 'import':
      return [[collection, addedField.path]];
    case 'sql':
      return addedField.expression.parts.flatMap((part): PathRef[] =>
        'ref' in part ? [[collection, part.ref]] : [],
      );
    case 'relation':
      return relationColumns(collection, addedField.relation);
    case 'rollup': {
      const { field, hops } = resolvePath(internalCatalog, collection, addedField.relation);
      if (hops.length > 0 || (field.type !== 'OneToMany' && field.type !== 'ManyToMany')) {
        throw setupError(
          `${qualifiedName(collection, addedField.relation)} is not a one-to-many or many-to-many relation of this collection.`,
        );
      }
      const paths = [
        addedField.field ?? field.foreignFields[0],
        ...pathsIn(internalCatalog, field.foreignCollection, addedField.conditionTree),
      ];
      return paths.map(path => [collection, `${addedField.relation}:${path}`]);
    }
  }
}

/** Every field along a path, relations included. */
function fieldsOn(
  configs: CollectionConfigs,
  internalCatalog: Catalog,
  [collection, path]: PathRef,
): FieldRef[] {
  const { hops, name } = resolveColumn(internalCatalog, collection, path);
  let config = configOf(configs, collection);
  const fields = hops.map(hop => {
    const field = { config, name: hop.name };
    config = configOf(configs, hop.relation.foreignCollection);
    return field;
  });
  return [...fields, { config, name }];
}

/** The added fields that an added field needs. Throws on unknown names. */
export function addedDependencies(
  configs: CollectionConfigs,
  internalCatalog: Catalog,
  { config, name }: FieldRef,
): FieldRef[] {
  return withSetupContext(qualifiedName(config.name, name), () =>
    columnsNeeded(internalCatalog, config.name, config.addedFields.get(name) as AddedField)
      .flatMap(pathRef => fieldsOn(configs, internalCatalog, pathRef))
      .filter(field => field.config.addedFields.has(field.name)),
  );
}

/** Sorts the added fields of all collections so that each follows its dependencies. Throws on a cycle. */
export function sortAddedFields(
  configs: CollectionConfigs,
  dependenciesOf: (field: FieldRef) => FieldRef[],
): FieldRef[] {
  const fields = new Map<string, FieldRef>();
  const idOf = (field: FieldRef): string => {
    const id = JSON.stringify([field.config.name, field.name]);
    fields.set(id, field);
    return id;
  };
  const fieldAt = (id: string): FieldRef => fields.get(id) as FieldRef;

  const roots = [...configs.values()].flatMap(config =>
    [...config.addedFields.keys()].map(name => idOf({ config, name })),
  );
  try {
    return sortGraph(roots, id => dependenciesOf(fieldAt(id)).map(idOf)).map(fieldAt);
  } catch (error) {
    if (!(error instanceof CyclicDependencyError)) throw error;
    const cycle = error.cycle.map(fieldAt).map(({ config, name }) => `${config.name}.${name}`);
    throw setupError(`These fields depend on each other in a cycle: ${cycle.join(' -> ')}.`);
  }
}
