import {
  type Catalog,
  type CollectionSchema,
  type ColumnField,
  columnsOf,
  getCollection,
  isToOne,
  relationsOf,
  writableSecretsOf,
} from '@coppice/core';
import type { CollectionConfig, CollectionConfigs } from '../../schema/collection-config';
import type { ResolvedSchema } from '../../schema/resolved-schema';
import { printKey, printText, printValueType } from './print-value-type';

export const HEADER =
  '// Written by Coppice from the database and its customizations. Edits are lost when it is written again.';

function block(name: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${printKey(name)}: {`, ...lines.map(line => `  ${line}`), '};'] : [];
}

function union(key: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${key}: ${names.map(printText).join(' | ')};`] : [];
}

const member = (name: string, type: string): string => `${printKey(name)}: ${type};`;

/** The related record is guaranteed only by a non-null foreign key that the source itself declares, and no soft delete. */
function isAlwaysThere(configs: CollectionConfigs, { stored }: CollectionConfig, name: string): boolean {
  const { fields } = stored.schema;
  const relation = fields[name];
  return (
    relation?.type === 'ManyToOne' &&
    !configs.get(relation.foreignCollection)?.softDelete &&
    relation.localFields.every(key => !(fields[key] as ColumnField).allowNull)
  );
}

/** `innerName` maps a field's name in `schema` to its internal name. */
function printCollection(
  configs: CollectionConfigs,
  config: CollectionConfig,
  schema: CollectionSchema,
  innerName: (name: string) => string,
): string[] {
  // Like a computed field, a secret can be written and is not in a record that `create` returns.
  const secrets = writableSecretsOf(schema).map(
    ([name, column]) => [name, { ...column, isComputed: true }] as const,
  );
  const columns = [...columnsOf(schema), ...secrets];
  const relations = relationsOf(schema);
  const computed = columns.filter(([, column]) => column.isComputed);

  const fields = columns.map(([name, column]) => {
    const addedField = config.addedFields.get(innerName(name));
    const isCount = addedField?.kind === 'rollup' && addedField.operation === 'Count';
    return member(name, isCount ? 'number' : printValueType(column, column.allowNull));
  });
  const toOne = relations
    .filter(([, relation]) => isToOne(relation))
    .map(([name, { foreignCollection }]) =>
      member(
        name,
        printText(foreignCollection) + (isAlwaysThere(configs, config, innerName(name)) ? '' : ' | null'),
      ),
    );
  const toMany = relations
    .filter(([, relation]) => !isToOne(relation))
    .map(([name, { foreignCollection }]) => member(name, printText(foreignCollection)));

  return [
    ...(fields.length > 0 ? block('fields', fields) : ['fields: object;']),
    ...block('toOne', toOne),
    ...block('toMany', toMany),
    ...union('primaryKey', schema.primaryKey),
    ...union(
      'computed',
      computed.map(([name]) => name),
    ),
    ...union(
      'readOnly',
      computed.filter(([, column]) => column.isReadOnly).map(([name]) => name),
    ),
  ];
}

function printEntry(
  { configs, catalog }: ResolvedSchema,
  config: CollectionConfig,
  published: Catalog,
): string[] {
  const inner = printCollection(configs, config, getCollection(catalog, config.name).schema, name => name);
  const loaders = [...config.addedFields]
    .filter(([, addedField]) => addedField.kind === 'loader')
    .map(([name]) => member(name, 'unknown'));
  const lines = [...inner, ...block('loaders', loaders)];

  const shown = published.get(config.name);
  if (!shown) return [...lines, 'published: null;'];
  const renames = [...config.renames].filter(([name]) => !config.removals.has(name));
  const innerNames = new Map(renames.map(([name, newName]) => [newName, name]));
  const outer = printCollection(configs, config, shown.schema, name => innerNames.get(name) ?? name);
  return outer.join('\n') === inner.join('\n') ? lines : [...lines, ...block('published', outer)];
}

/** The text of a module that exports `Schema`. It imports nothing, and its size is linear in the schema's. */
export function printSchema(resolvedSchema: ResolvedSchema, published: Catalog): string {
  const entries = [...resolvedSchema.configs.values()]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(config => block(config.name, printEntry(resolvedSchema, config, published)));
  return [HEADER, 'export interface Schema {', ...entries.map(line => `  ${line}`), '}', ''].join('\n');
}
