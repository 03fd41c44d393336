import { CoppiceError, didYouMean, groupBy, quote } from '@coppice/core';
import type { IntrospectionContext } from '../../../contract/engine';
import { isGeometry } from '../types/type-of';

export interface Server {
  readonly isMariaDb: boolean;
  readonly hasReturning: boolean;
  readonly hasUnicodeRegExp: boolean;
  readonly collation: string;
}

const TABLE = ['table_schema', 'table_name', 'table_type', 'engine'] as const;
const COLUMN = [
  'column_name',
  'data_type',
  'column_type',
  'collation_name',
  'is_nullable',
  'column_default',
  'extra',
  'generation_expression',
  'privileges',
  'column_comment',
] as const;
const INDEX = ['index_name', 'column_name', 'non_unique', 'sub_part', 'index_type'] as const;
const KEY = [
  'constraint_name',
  'column_name',
  'referenced_table_schema',
  'referenced_table_name',
  'referenced_column_name',
] as const;
const CHECK = ['constraint_name', 'check_clause'] as const;

const SRID = ['column_name', 'srs_id'] as const;

type RowOf<Names extends readonly string[]> = Record<Names[number], string>;

export type ColumnRow = RowOf<typeof COLUMN>;

/** All that information_schema has about one table. */
export interface TableEntry extends RowOf<typeof TABLE> {
  readonly isUpdatable: boolean;
  /** Those that the account may read. */
  readonly columns: ColumnRow[];
  readonly hasUnreadableColumns?: boolean;
  readonly indexes: RowOf<typeof INDEX>[];
  readonly keys: RowOf<typeof KEY>[];
  readonly checks: RowOf<typeof CHECK>[];
  readonly srids: RowOf<typeof SRID>[];
  /** An event is such as `DELETE`. */
  readonly triggers: { event: string; body: string | null }[];
}

const MYSQL_CHECKS = `(select table_schema, table_name, constraint_name, check_clause
  from information_schema.table_constraints
  join information_schema.check_constraints using (constraint_schema, constraint_name)) as checks`;

const MARIADB_CHECKS = `(select constraint_schema as table_schema, table_name, constraint_name, check_clause
  from information_schema.check_constraints where constraint_schema in (?)) as checks`;

const MARIADB_SRIDS = `(select g_table_schema as table_schema, g_table_name as table_name,
  g_geometry_column as column_name, srid as srs_id from information_schema.geometry_columns) as srids`;

const TRIGGERS = `(select event_object_schema as table_schema, event_object_table as table_name,
  event_manipulation, action_statement from information_schema.triggers where event_object_schema in (?)) as triggers`;

export async function readServer({ query }: IntrospectionContext): Promise<Server> {
  const [[version, collation]] = (await query('select version(), @@collation_database')) as string[][];
  const [major, minor] = version.split('.').map(Number);
  const isMariaDb = version.includes('MariaDB');
  return {
    isMariaDb,
    hasReturning: isMariaDb && (major > 10 || minor >= 5),
    hasUnicodeRegExp: major >= 8,
    collation,
  };
}

async function chooseSchemas({ query, options }: IntrospectionContext): Promise<readonly string[]> {
  const rows = await query('select schema_name, database() from information_schema.schemata');
  const known = rows.map(([name]) => String(name));
  const current = rows[0][1] === null ? undefined : [String(rows[0][1])];
  const unknown = options.schemas?.find(name => !known.includes(name));
  const chosen = options.schemas ?? current;
  if (chosen && unknown === undefined) return chosen;
  throw new CoppiceError(
    'invalid_setup',
    unknown === undefined
      ? 'The MySQL URL names no database. Add one, as in mysql://user@host/shop.'
      : `The server has no database ${quote(unknown)} that its account may use.${didYouMean(unknown, known)}`,
  );
}

/** An older server lacks some of the tables and columns of information_schema. */
function ifUnsupported(error: CoppiceError): undefined {
  if (error.code !== 'database_error') throw error;
}

/** Seven statements for each database, however many tables it has, and one more if it has geometries. */
async function readSchema(
  { query }: IntrospectionContext,
  { isMariaDb }: Server,
  schema: string,
): Promise<TableEntry[]> {
  async function read<const N extends readonly string[]>(
    from: string,
    names: N,
    tail = '',
  ): Promise<Map<string, RowOf<N>[]>> {
    const sql = `select table_name, ${names.join(', ')} from ${from} where table_schema = ? ${tail}`;
    const rows = await query(
      sql,
      sql.match(/\?/g)?.map(() => schema),
    );
    const toRow = ([, ...values]: unknown[]): RowOf<N> =>
      Object.fromEntries(
        names.map((name, index) => [name, values[index] === null ? null : String(values[index])]),
      ) as RowOf<N>;
    return new Map(
      [...groupBy(rows, ([table]) => String(table))].map(([table, group]) => [table, group.map(toRow)]),
    );
  }

  const tables = await read(
    'information_schema.tables',
    TABLE,
    "and table_type <> 'SEQUENCE' order by table_name",
  );
  const views = await read('information_schema.views', ['is_updatable']);
  const columns = await read('information_schema.columns', COLUMN, 'order by ordinal_position');
  const indexes = await read('information_schema.statistics', INDEX, 'order by seq_in_index');
  const keys = await read(
    'information_schema.key_column_usage',
    KEY,
    'and referenced_table_name is not null order by constraint_name, ordinal_position',
  );
  // Before 8.0.16, MySQL has no checks.
  const checks = await read(isMariaDb ? MARIADB_CHECKS : MYSQL_CHECKS, CHECK).catch(ifUnsupported);
  const triggers = await read(TRIGGERS, ['event_manipulation', 'action_statement']);
  const srids = [...columns.values()].flat().some(column => isGeometry(column.data_type))
    ? await read(isMariaDb ? MARIADB_SRIDS : 'information_schema.columns', SRID).catch(ifUnsupported)
    : undefined;

  return [...tables].map(([name, [table]]) => ({
    ...table,
    isUpdatable: views.get(name)?.[0].is_updatable !== 'NO',
    columns: columns.get(name)?.filter(column => column.privileges.includes('select')) ?? [],
    indexes: indexes.get(name) ?? [],
    keys: keys.get(name) ?? [],
    checks: checks?.get(name) ?? [],
    srids: srids?.get(name) ?? [],
    triggers:
      triggers.get(name)?.map(row => ({ event: row.event_manipulation, body: row.action_statement })) ?? [],
  }));
}

export async function readInformationSchema(
  context: IntrospectionContext,
  server: Server,
): Promise<TableEntry[]> {
  const entries: TableEntry[] = [];
  for (const schema of await chooseSchemas(context))
    entries.push(...(await readSchema(context, server, schema)));
  return entries;
}
