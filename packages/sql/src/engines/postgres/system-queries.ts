// Each query returns one JSON value for each row, in the shape of the interface above it.
export interface Settings {
  readonly searchPath: string[];
  readonly schemas: string[];
  readonly encoding: string;
  readonly locale: string;
  readonly isLinguistic: boolean;
  readonly moneyScale: number;
  readonly hasNumericInfinity: boolean;
}

export const SETTINGS = `
  select json_build_object(
    'searchPath', current_schemas(false),
    'schemas', array(select nspname from pg_namespace where has_schema_privilege(oid, 'usage')),
    'encoding', current_setting('server_encoding'),
    'locale', (select datcollate from pg_database where datname = current_database()),
    'isLinguistic', 'a'::text < 'B'::text,
    'hasNumericInfinity', current_setting('server_version_num')::int >= 140000,
    'moneyScale', scale(0::money::numeric))`;

export interface TypeRow {
  readonly id: string;
  readonly schema: string;
  readonly name: string;
  readonly isVisible: boolean;
  readonly labels: string[] | null;
  /** For an array. */
  readonly item: string | null;
  /** For a domain. */
  readonly base: string | null;
  readonly modifier: number;
  readonly isRequired: boolean;
  readonly default: string | null;
}

/** Composite types, and arrays of them, are left out: there are two for every table. */
export const TYPES = `
  select json_build_object(
    'id', t.oid, 'schema', n.nspname, 'name', t.typname, 'isVisible', pg_type_is_visible(t.oid),
    'labels', case when t.typtype = 'e' then
      array(select enumlabel from pg_enum where enumtypid = t.oid order by enumsortorder) end,
    'item', i.oid, 'base', nullif(t.typbasetype, 0), 'modifier', t.typtypmod,
    'isRequired', t.typnotnull, 'default', t.typdefault)
  from pg_type t
  join pg_namespace n on n.oid = t.typnamespace
  left join pg_type i on i.oid = t.typelem and i.typarray = t.oid
  where t.typtype <> 'c' and i.typtype is distinct from 'c'`;

const IS_WANTED = `
  c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
  and c.relnamespace in (select oid from pg_namespace where nspname = any($1::text[]))`;

export interface TableRow {
  readonly id: string;
  readonly schema: string;
  readonly name: string;
  readonly isWritable: boolean;
  readonly isLockable: boolean;
  readonly divertsInserts: boolean;
  readonly hasAfterTrigger: boolean;
  readonly isInherited: boolean;
  readonly hasInsteadTrigger: boolean;
  readonly isView: boolean;
  readonly hasRowSecurity: boolean;
  readonly hasUnreadableColumns: boolean;
}

/** The bits of `tgtype` are 2 for BEFORE, 4 for INSERT and 64 for INSTEAD OF. */
export const TABLES = `
  select json_build_object(
    'id', c.oid, 'schema', n.nspname, 'name', c.relname,
    'isWritable', (c.relkind in ('r', 'p') or pg_relation_is_updatable(c.oid, true) <> 0)
      and (has_any_column_privilege(c.oid, 'insert, update') or has_table_privilege(c.oid, 'delete')),
    'isLockable', has_any_column_privilege(c.oid, 'update')
      and (c.relkind in ('r', 'p') or (c.relkind = 'v' and not c.relhastriggers and not exists(
        select from pg_rewrite where ev_class = c.oid and ev_type <> '1'))),
    'divertsInserts', exists(select from pg_rewrite where ev_class = c.oid and ev_type = '3' and is_instead)
      or (c.relkind = 'r' and c.relhassubclass
        and exists(select from pg_trigger where tgrelid = c.oid and tgtype & 6 = 6)),
    'hasAfterTrigger', exists(
      select from pg_trigger where tgrelid = c.oid and not tgisinternal and tgtype & 6 = 4),
    'hasInsteadTrigger', exists(select from pg_trigger where tgrelid = c.oid and tgtype & 68 = 68),
    'isView', c.relkind = 'v', 'isInherited', c.relkind = 'r' and c.relhassubclass,
    'hasRowSecurity', c.relrowsecurity and row_security_active(c.oid),
    'hasUnreadableColumns', not has_table_privilege(c.oid, 'select') and exists(
      select from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped
        and not has_column_privilege(c.oid, attnum, 'select')))
  from pg_class c
  join pg_namespace n on n.oid = c.relnamespace
  where ${IS_WANTED}
  order by array_position($1::text[], n.nspname::text), c.relname`;

export interface ColumnRow {
  readonly table: string;
  readonly name: string;
  readonly type: string;
  readonly modifier: number;
  readonly isRequired: boolean;
  /** Its type, or its items' type. Null unless the account may name an array of that. */
  readonly typeSql: string | null;
  readonly isNumeric: boolean;
  readonly isIdentity: boolean;
  /** A `tsvector` in a table with a BEFORE INSERT trigger, which is the usual way to fill one. */
  readonly isFilledByTrigger: boolean;
  readonly isReadOnly: boolean;
  readonly canInsert: boolean;
  readonly canUpdate: boolean;
  readonly default: string | null;
  readonly collation: string;
  /** Null for the database's default collation. */
  readonly collationSql: string | null;
  readonly isDeterministic: boolean;
  readonly comment: string | null;
}

/**
 * A view's column can be written if it maps to one of a table, or if a trigger or a rule takes that kind of write.
 * `pg_column_is_updatable` alone counts those only if they take both updates and deletes.
 */
const canWrite = (privilege: string, triggerBit: number, ruleEvent: number): string => `
  has_column_privilege(c.oid, a.attnum, '${privilege}') and (c.relkind <> 'v'
    or pg_column_is_updatable(c.oid, a.attnum, true)
    or exists(select from pg_trigger where tgrelid = c.oid and tgtype & ${64 + triggerBit} = ${64 + triggerBit})
    or exists(select from pg_rewrite where ev_class = c.oid and ev_type = '${ruleEvent}' and is_instead))`;

/** From PostgreSQL 18 a NOT NULL constraint can be NOT VALID, and the column may then still hold nulls. */
export const COLUMNS = `
  select json_build_object(
    'table', c.oid, 'name', a.attname, 'type', a.atttypid, 'modifier', a.atttypmod,
    'typeSql', (select t.typnamespace::regnamespace::text || '.' || quote_ident(t.typname)
        || case when t.oid <> a.atttypid then '[]' else '' end from pg_type t
      where t.oid = (select case when typcategory = 'A' and typtype = 'b' then typelem else oid end
          from pg_type where oid = a.atttypid and typname not in ('int2vector', 'oidvector'))
        and has_schema_privilege(t.typnamespace, 'usage')
        and t.typarray <> 0),
    'isNumeric', a.atttypid in ('numeric'::regtype, 'numeric[]'::regtype),
    'isRequired', a.attnotnull and not exists(select from pg_constraint
      where conrelid = c.oid and contype = 'n' and not convalidated and conkey = array[a.attnum]),
    'isIdentity', a.attidentity <> '',
    'isFilledByTrigger', a.atttypid = 'tsvector'::regtype
      and exists(select from pg_trigger where tgrelid = c.oid and tgtype & 7 = 7),
    'isReadOnly', a.attidentity = 'a' or a.attgenerated <> '',
    'canInsert', ${canWrite('insert', 4, 3)}, 'canUpdate', ${canWrite('update', 16, 2)},
    'default', pg_get_expr(d.adbin, d.adrelid), 'comment', col_description(c.oid, a.attnum),
    'collationSql', l.collnamespace::regnamespace::text || '.' || quote_ident(nullif(l.collname, 'default')),
    'collation', a.attcollation, 'isDeterministic', coalesce(l.collisdeterministic, true))
  from pg_class c
  join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  left join pg_attrdef d on d.adrelid = c.oid and d.adnum = a.attnum
  left join pg_collation l on l.oid = a.attcollation
  where ${IS_WANTED} and has_column_privilege(c.oid, a.attnum, 'select')
  order by c.oid, a.attnum`;

const namesOf = (table: string, numbers: string): string => `array(
  select (select attname from pg_attribute where attrelid = ${table} and attnum = k.number)
  from unnest(${numbers}) with ordinality as k(number, place) order by k.place)`;

export interface IndexRow {
  readonly table: string;
  readonly name: string;
  /** Null for an expression. */
  readonly columns: (string | null)[];
  readonly isPrimary: boolean;
  readonly isUnique: boolean;
  readonly isWhole: boolean;
  readonly cannotBeKey: boolean;
  readonly cannotLookUp: boolean;
  readonly isHash: boolean;
}

export const INDEXES = `
  select json_build_object(
    'table', c.oid, 'name', x.relname,
    'columns', ${namesOf('c.oid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')},
    'isPrimary', i.indisprimary, 'isUnique', i.indisunique, 'isWhole', i.indisvalid and i.indpred is null,
    'cannotLookUp', a.amname not in ('btree', 'hash'), 'isHash', a.amname = 'hash',
    'cannotBeKey', c.relkind = 'r' and exists(select from pg_inherits where inhparent = c.oid))
  from pg_class c
  join pg_index i on i.indrelid = c.oid
  join pg_class x on x.oid = i.indexrelid
  join pg_am a on a.oid = x.relam
  where ${IS_WANTED}`;

export interface ConstraintRow {
  /** The expression of a check. */
  readonly check?: string | null;
  readonly table: string;
  readonly name: string;
  readonly columns: string[];
  /** For a foreign key. */
  readonly target: { schema: string; name: string } | null;
  readonly targetColumns: string[];
}

/** A PERIOD foreign key, new in PostgreSQL 18, matches by containment and may match many rows, so it is no relation. */
const IS_PLAIN_KEY = "(to_jsonb(o) -> 'conperiod') is distinct from 'true'";

export const CONSTRAINTS = `
  select json_build_object(
    'table', c.oid, 'name', o.conname, 'columns', ${namesOf('c.oid', 'o.conkey')},
    'check', pg_get_expr(o.conbin, c.oid),
    'target', (select json_build_object('schema', n.nspname, 'name', t.relname)
      from pg_class t join pg_namespace n on n.oid = t.relnamespace where t.oid = o.confrelid and ${IS_PLAIN_KEY}),
    'targetColumns', ${namesOf('o.confrelid', 'o.confkey')})
  from pg_class c
  join pg_constraint o on o.conrelid = c.oid and o.contype in ('c', 'f')
  where ${IS_WANTED}
  order by o.conkey, o.conname`;

export interface TriggerRow {
  readonly table: string;
  readonly event: 'insert' | 'update' | 'delete';
  /** It runs before the write or instead of it, so it can keep the write from happening. */
  readonly canCancel: boolean;
  /** The source of a trigger's function. Null for a rule. */
  readonly body: string | null;
}

/**
 * Triggers and rules. Those of a partition count for its table. The bits of `tgtype` are 1 for FOR EACH ROW, 2 for
 * BEFORE and 64 for INSTEAD OF, and those in the list below.
 */
export const TRIGGERS = `
  select json_build_object('table', c.oid, 'event', e.name, 'canCancel', t.cancels, 'body', t.body)
  from (
    select tgrelid as relation, tgtype::int as events, tgtype & 1 = 1 and tgtype & 66 <> 0 as cancels,
      (select prosrc from pg_proc where oid = tgfoid) as body
    from pg_trigger where not tgisinternal and tgenabled <> 'D'
    union all
    select ev_class, case ev_type when '2' then 16 when '3' then 4 when '4' then 8 else 0 end, is_instead, null
    from pg_rewrite where ev_enabled <> 'D'
  ) t
  join (values (4, 'insert'), (8, 'delete'), (16, 'update')) e(bit, name) on t.events & e.bit <> 0
  join pg_class c on c.oid = coalesce(pg_partition_root(t.relation), t.relation)
  where ${IS_WANTED}`;

const rootOf = (table: string): string => `(
  select json_build_object('schema', n.nspname, 'name', t.relname)
  from pg_class t join pg_namespace n on n.oid = t.relnamespace
  where t.oid = coalesce(pg_partition_root(${table}), ${table}))`;

export interface PartitionKeyRow extends ConstraintRow {
  readonly target: { schema: string; name: string };
}

/** The foreign keys that partitions declare on their own, as keys of their whole table. */
export const PARTITION_KEYS = `
  select json_build_object(
    'table', c.oid, 'name', o.conname, 'columns', ${namesOf('o.conrelid', 'o.conkey')},
    'target', ${rootOf('o.confrelid')}, 'targetColumns', ${namesOf('o.confrelid', 'o.confkey')})
  from pg_constraint o
  join pg_class c on c.oid = pg_partition_root(o.conrelid) and c.oid <> o.conrelid
  where o.contype = 'f' and o.conparentid = 0 and ${IS_PLAIN_KEY} and ${IS_WANTED}
  order by o.conname`;

const actionOf = (column: string): string =>
  `case ${column} when 'c' then 'cascade' when 'n' then 'set null' when 'd' then 'set default' end`;

/** `confdelsetcols` is new in PostgreSQL 15, so it is read from the row as JSON, where it may be absent. */
const SET_ON_DELETE = `array(
  select jsonb_array_elements_text(nullif(to_jsonb(o) -> 'confdelsetcols', 'null'))::int)`;

/** Gives a `CascadeInfo` for each row. A key on a partition, or to one, counts for its whole table. */
export const CASCADES = `
  select distinct jsonb_strip_nulls(jsonb_build_object(
    'table', ${rootOf('o.conrelid')}, 'columns', ${namesOf('o.conrelid', 'o.conkey')},
    'target', ${rootOf('o.confrelid')}, 'targetColumns', ${namesOf('o.confrelid', 'o.confkey')},
    'onDelete', ${actionOf('o.confdeltype')}, 'onUpdate', ${actionOf('o.confupdtype')},
    'columnsSetOnDelete', nullif(${namesOf('o.conrelid', SET_ON_DELETE)}, '{}'),
    'isUnreadable', not has_schema_privilege(r.relnamespace, 'usage') or exists(
      select from pg_attribute a join pg_attribute b on b.attrelid = r.oid and b.attname = a.attname
      where a.attrelid = o.conrelid and a.attnum = any(o.conkey)
        and not has_column_privilege(r.oid, b.attnum, 'select'))))
  from pg_constraint o
  join pg_class r on r.oid = coalesce(pg_partition_root(o.conrelid), o.conrelid)
  where o.contype = 'f' and o.conparentid = 0
    and (o.confdeltype in ('c', 'n', 'd') or o.confupdtype in ('c', 'n', 'd'))`;

/**
 * The rows of the table `$1`, with its partitions and heirs. Like the planner, it multiplies the rows on a page, when
 * they were last counted, by the pages that there are now. Statistics ignore row security, so with that there is none.
 */
export const ROW_ESTIMATE = `
  with recursive tree(id) as (
    select to_regclass($1)::oid union select inhrelid from pg_inherits join tree on inhparent = id)
  select sum(reltuples::float8) filter (where relpages > 0 and reltuples > 0)
    / sum(relpages) filter (where relpages > 0 and reltuples > 0)
    * sum(pg_relation_size(id)) / current_setting('block_size')::int
  from tree join pg_class c on c.oid = id
  where relkind <> 'p'
  having bool_and(relkind in ('r', 'm')) and not row_security_active(to_regclass($1)::oid)`;
