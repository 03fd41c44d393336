import type { Fingerprint } from '../../../contract/engine';

/** A view of information_schema, the column that names the database, and the columns to hash. */
type HashedView = readonly [view: string, schema: string, columns: string];

const TABLES: readonly HashedView[] = [
  ['tables', 'table_schema', 'table_name, table_type, engine'],
  [
    'columns',
    'table_schema',
    'table_name, column_name, ordinal_position, column_type, collation_name, is_nullable, column_default, extra, privileges, column_comment',
  ],
  ['statistics', 'table_schema', 'table_name, index_name, seq_in_index, column_name, non_unique, index_type'],
  ['key_column_usage', 'table_schema', 'table_name, constraint_name, column_name, referenced_column_name'],
  ['table_constraints', 'table_schema', 'table_name, constraint_name, constraint_type'],
  ['views', 'table_schema', 'table_name, is_updatable'],
];

const CASCADES: readonly HashedView[] = [
  [
    'referential_constraints',
    'constraint_schema',
    'table_name, constraint_name, referenced_table_name, delete_rule, update_rule',
  ],
  ['triggers', 'event_object_schema', 'event_object_table, trigger_name, event_manipulation'],
];

/** One statement for each database: given a list of them, the server would open the tables of every other too. */
function fingerprintOf(views: readonly HashedView[]): Fingerprint {
  const hashes = (database: string): string[] =>
    views.map(
      ([view, schema, columns]) =>
        `(select sum(crc32(md5(concat_ws(' ', ${columns})))) from information_schema.${view} where ${schema} = ${database})`,
    );
  return async ({ query, options: { schemas } }) => {
    if (!schemas) return String(await query(`select ${hashes('database()').join(', ')}`));
    const parts: unknown[] = [];
    for (const schema of schemas)
      parts.push(
        await query(
          `select ${hashes('?').join(', ')}`,
          views.map(() => schema),
        ),
      );
    return String(parts);
  };
}

export const fingerprintTables = fingerprintOf(TABLES);
export const fingerprintCascades = fingerprintOf(CASCADES);
