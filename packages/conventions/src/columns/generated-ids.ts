import { groupBy } from '@coppice/core';
import type { GeneratorName } from '@coppice/customizer';
import { type Sampler } from '../database/create-sampler';
import { canGenerate, type Column, type IsForeignKey, type Table } from '../database/table';
import type { Finding } from '../finding';

/** Each generator with the shape of its values, and their least length. A cuid of version 2 is as good as one of 1. */
const SHAPES: readonly (readonly [GeneratorName, RegExp, number])[] = [
  ['uuidv7', /^[\da-f]{8}-?[\da-f]{4}-?7[\da-f]{3}-?[89ab][\da-f]{3}-?[\da-f]{12}$/i, 32],
  ['uuidv4', /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i, 32],
  ['ulid', /^[0-7][\dA-HJKMNP-TV-Z]{25}$/i, 26],
  ['cuid', /^[a-z][\da-z]{23,24}$/, 25],
];

/** The record's own id, which the application must make since the database does not. */
function needsId(table: Table, column: Column): boolean {
  const { field, words } = column;
  if (field.hasDefault || !canGenerate(table, column)) return false;
  if (field.columnType !== 'Uuid' && field.columnType !== 'String') return false;
  const isSoleKey = field.isPrimaryKey && table.config.stored.schema.primaryKey.length === 1;
  if (isSoleKey) return field.columnType === 'Uuid' || /^(uu|gu|ul|cu)?id$/.test(words[words.length - 1]);
  return (field.isPrimaryKey ? /^(uu|ul|cu)?id$/ : /^(uu|ul|cu)id$/).test(column.ownWords.join('_'));
}

const fits = ({ field }: Column, generator: GeneratorName): boolean =>
  field.columnType === 'Uuid'
    ? generator.startsWith('uuid')
    : SHAPES.some(([name, , length]) => name === generator && (field.bounds?.maxLength ?? length) >= length);

/** For an empty table: what its column's type and name allow, and else what the application's other ids are. */
function guess(column: Column, usual: GeneratorName): GeneratorName {
  const { maxLength } = column.field.bounds ?? {};
  const word = column.words[column.words.length - 1];
  if (maxLength === 26 || word === 'ulid') return 'ulid';
  const isUuid =
    column.field.columnType === 'Uuid' || maxLength === 32 || maxLength === 36 || word === 'uuid';
  if (isUuid) return usual.startsWith('uuid') ? usual : 'uuidv4';
  return word === 'cuid' ? 'cuid' : usual;
}

/** `all` includes the bookkeeping tables, which tell the framework. */
export async function findGeneratedIds(
  tables: readonly Table[],
  all: readonly Table[],
  isForeignKey: IsForeignKey,
  sampler: Sampler,
): Promise<Finding[]> {
  const columns = tables.flatMap(table =>
    table.columns
      .filter(column => needsId(table, column) && !isForeignKey(column))
      .map(column => ({ table, column })),
  );
  const sampled = await Promise.all(
    columns.map(async ({ table, column }) => {
      const stored = (await sampler.rows(table, [column.name])).map(row => row[column.name]);
      const values = stored.filter(value => value !== null).map(String);
      // Seeded records often have ids that were typed.
      const [shape] =
        SHAPES.find(
          ([, pattern]) => values.filter(value => pattern.test(value)).length > values.length / 2,
        ) ?? [];
      return { table, column, shape, isEmpty: values.length === 0, hasNulls: values.length < stored.length };
    }),
  );
  const byShape = groupBy(
    sampled.flatMap(({ shape }) => shape ?? []),
    shape => shape,
  );
  const [commonest] = [...byShape].sort((a, b) => b[1].length - a[1].length).map(([shape]) => shape);
  const usual =
    commonest ?? (all.some(({ name }) => name.endsWith('_prisma_migrations')) ? 'cuid' : 'uuidv4');
  return sampled.flatMap(({ table, column, shape, isEmpty, hasNulls }): Finding[] => {
    const generator = shape ?? guess(column, usual);
    if (hasNulls || !fits(column, generator)) return [];
    const ifEmpty = column.field.allowNull ? 'It may be null, and no row shows that it never is.' : undefined;
    const doubt = isEmpty ? ifEmpty : shape ? undefined : 'The ids that it has now are of another kind.';
    return [
      {
        kind: 'generatedValues',
        collection: table.name,
        call: ['setFieldGenerator', column.name, generator],
        doubt,
      },
    ];
  });
}
