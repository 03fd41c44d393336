import {
  type Catalog,
  type ColumnField,
  type ColumnType,
  columnsOf,
  getCollection,
  isListType,
  isToOne,
  type RelationField,
  relationsOf,
} from '@coppice/core';
import { metadataOf, printText, TYPES_HEADER } from '@coppice/customizer';

/** The aliases that each collection gets, by their suffixes. */
const ALIASES = {
  Customizer: 'CollectionCustomizer',
  Record: 'TPartialRow',
  ConditionTree: 'TConditionTree',
  Filter: 'TPaginatedFilter',
  SortClause: 'TSortClause',
  Aggregation: 'TAggregation',
};

const PRIMITIVES: Readonly<Record<string, string>> = {
  Binary: 'Buffer',
  Boolean: 'boolean',
  Json: 'any',
  Number: 'number',
  Point: '[number, number]',
};

function printType(type: ColumnType, enumValues?: readonly string[]): string {
  if (type === 'Enum' && enumValues?.length) return enumValues.map(printText).join(' | ');
  if (typeof type === 'string') return PRIMITIVES[type] ?? 'string';
  if (isListType(type)) return `Array<${printType(type[0], enumValues)}>`;
  return `{ ${Object.entries(type)
    .map(([key, part]) => `${printText(key)}: ${printType(part, enumValues)}`)
    .join('; ')} }`;
}

const printColumn = (path: string, { columnType, enumValues, allowNull }: ColumnField): string =>
  `${printText(path)}: ${printType(columnType, enumValues)}${allowNull ? ' | null' : ''};`;

const toOneOf = (catalog: Catalog, collection: string): [string, RelationField][] =>
  relationsOf(getCollection(catalog, collection).schema).filter(([, relation]) => isToOne(relation));

/** Lists the paths across one relation. Longer ones are infinite, so any that starts with two relations is taken. */
function printPaths(catalog: Catalog, name: string, { foreignCollection }: RelationField): string[] {
  const anyAfter = (next: string): string =>
    `[path: \`${`${name}:${next}:`.replace(/[\\`$]/g, '\\$&')}\${string}\`]: any;`;
  return [
    ...columnsOf(getCollection(catalog, foreignCollection).schema).map(([field, column]) =>
      printColumn(`${name}:${field}`, column),
    ),
    ...toOneOf(catalog, foreignCollection).map(([next]) => anyAfter(next)),
  ];
}

const block = (head: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${head} {`, ...lines.map(line => `  ${line}`), '};'] : [`${head} {};`];

function printCollection(catalog: Catalog, collection: string): string[] {
  const toOne = toOneOf(catalog, collection);
  const printNested = ([name, { foreignCollection }]: [string, RelationField]): string => {
    const target = `Schema[${printText(foreignCollection)}]`;
    return `${printText(name)}: ${target}['plain'] & ${target}['nested'];`;
  };
  return block(`${printText(collection)}:`, [
    ...block(
      'plain:',
      columnsOf(getCollection(catalog, collection).schema).map(([name, column]) => printColumn(name, column)),
    ),
    ...block('nested:', toOne.map(printNested)),
    ...block(
      'flat:',
      toOne.flatMap(([name, relation]) => printPaths(catalog, name, relation)),
    ),
  ]);
}

/** `order_item` becomes `OrderItem`, as in Forest Admin's files. */
function aliasOf(collection: string): string {
  const name =
    collection[0].toUpperCase() +
    collection.slice(1).replace(/[_-]([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return name.replace(/\P{ID_Continue}/gu, '_').replace(/^(?=\d)/, '_');
}

/** The schema of an agent as a module with the exports of the one that Forest Admin generates. */
export function printTypings(agent: object): string {
  const { catalog } = metadataOf(agent).resolvedSchema;
  const names = [...catalog.keys()].sort();
  // These would clash with what the module imports.
  const taken = new Set(['Collection', 'T', 'TPaginated']);
  const aliases = names.flatMap(name => {
    let alias = aliasOf(name);
    while (taken.has(alias)) alias += '_';
    taken.add(alias);
    return [
      ...Object.entries(ALIASES).map(
        ([suffix, type]) => `export type ${alias}${suffix} = ${type}<Schema, ${printText(name)}>;`,
      ),
      '',
    ];
  });
  return [
    '/* eslint-disable */',
    TYPES_HEADER,
    `import type { ${Object.values(ALIASES).sort().join(', ')} } from 'coppice/forest';`,
    '',
    ...aliases,
    ...block(
      'export type Schema =',
      names.flatMap(name => printCollection(catalog, name)),
    ),
    '',
  ].join('\n');
}
