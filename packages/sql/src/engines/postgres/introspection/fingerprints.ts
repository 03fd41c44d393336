import type { Fingerprint } from '../../../contract/engine';
import { arrayLiteral } from '../types/array-type';

// A catalog row gets a new `xmin` whenever it is changed. Functions such as `pg_get_expr` are avoided, since they
// would wait for the lock of a table that is being migrated.

const hashOf = (columns: string, from: string): string =>
  `(select coalesce(sum(hashtext(concat_ws(' ', ${columns}))), 0) from ${from})`;

const ofTables = (catalog: string, table: string, also = 'true'): string =>
  hashOf(`${table}, xmin`, `${catalog} where ${table} in (select oid from tables) and ${also}`);

/** `pg_class` is hashed by its content, because TRUNCATE and REFRESH change its rows too. */
const TABLES = `
  with tables as (
    select oid, relname, relnamespace, relkind, relowner, relacl, relrowsecurity, relforcerowsecurity, relispartition
    from pg_class
    where relkind in ('r', 'p', 'v', 'm', 'f') and relnamespace in (
      select oid from pg_namespace where nspname = any(coalesce($1::text[], current_schemas(false)::text[]))))
  select concat_ws(' ', current_schemas(false), ${[
    hashOf('tables', 'tables'),
    ofTables('pg_attribute', 'attrelid', 'attnum > 0'),
    ofTables('pg_attrdef', 'adrelid'),
    ofTables('pg_constraint', 'conrelid'),
    ofTables('pg_index', 'indrelid'),
    ofTables('pg_rewrite', 'ev_class'),
    ofTables('pg_policy', 'polrelid'),
    ofTables('pg_description', 'objoid', "classoid = 'pg_class'::regclass"),
    hashOf(
      'oid, relname',
      "pg_class where relkind in ('i', 'I') and relnamespace in (select relnamespace from tables)",
    ),
    hashOf('oid, xmin', "pg_type where typtype in ('d', 'e', 'r')"),
    hashOf('oid, xmin', 'pg_enum'),
    hashOf('oid, xmin', 'pg_extension'),
    hashOf('oid, xmin', "pg_namespace where nspname !~ '^pg_(toast_)?temp_'"),
    hashOf(
      'oid, rolsuper, rolbypassrls',
      "pg_roles where rolname = current_user or (current_setting('is_superuser') = 'off' and pg_has_role(oid, 'usage'))",
    ),
  ].join(', ')})`;

/** A foreign key has triggers of its own, which are replaced when it changes. */
const CASCADES = `select ${hashOf(
  'oid, xmin',
  "pg_trigger where tgrelid not in (select oid from pg_class where relpersistence = 't')",
)}`;

export const fingerprintTables: Fingerprint = async ({ query, options: { schemas } }) =>
  String(await query(TABLES, [schemas ? arrayLiteral(schemas) : null]));

export const fingerprintCascades: Fingerprint = async ({ query }) => String(await query(CASCADES));
