import type { Table } from '../database/table';
import type { Finding } from '../finding';

/** Tables that a framework or a migration tool keeps for itself, under a name that nothing else uses. */
const OWN_NAME = new RegExp(
  `(^|[_.])(${[
    '(schema|data|django|prisma|drizzle|knex|mikro_orm|gorp|sqlx|seaql|diesel_schema)_migrations?(_lock)?',
    'ar_internal_metadata|solid_(queue_\\w+|cache_entries|cable_messages)',
    'django_(session|content_type)|south_migrationhistory|alembic_version',
    'sequelize(meta|data)|typeorm_metadata|kysely_migration(_lock)?|pgmigrations',
    'flyway_schema_history|databasechangelog(lock)?|efmigrationshistory|goose_db_version|atlas_schema_revisions',
    'doctrine_migration_versions|phinxlog|telescope_(entries|entries_tags|monitoring)',
    'spatial_ref_sys|geometry_columns|geography_columns|pg_stat_statements(_info)?',
  ].join('|')})$`,
  'i',
);

/** Those with a name that an application might use too, each with columns that only the framework's table has. */
const BY_COLUMNS: readonly (readonly [name: string, ...columns: string[]])[] = [
  ['migrations', 'migration', 'batch'],
  ['migrations', 'timestamp', 'name'],
  ['migration', 'version', 'apply_time'],
  ['sessions', 'payload', 'last_activity'],
  ['sessions', 'session_id', 'data'],
  ['session', 'sid', 'sess', 'expire'],
  ['cache', 'key', 'value', 'expiration'],
  ['cache_locks', 'key', 'owner', 'expiration'],
  ['jobs', 'queue', 'payload', 'reserved_at', 'available_at'],
  ['job_batches', 'pending_jobs', 'failed_job_ids'],
  ['failed_jobs', 'connection', 'queue', 'payload', 'exception'],
  ['password_resets', 'email', 'token'],
  ['password_reset_tokens', 'email', 'token'],
];

export function findBookkeeping({ name, config, columns }: Table): Finding[] {
  if (config.isCustomized || config.isRemoved || columns.length === 0) return [];
  const isBookkeeping =
    OWN_NAME.test(name) ||
    BY_COLUMNS.some(
      ([table, ...wanted]) =>
        `_${name}`.endsWith(`_${table}`) && wanted.every(column => column in config.stored.schema.fields),
    );
  return isBookkeeping ? [{ kind: 'bookkeeping', collection: name, call: ['removeCollection'] }] : [];
}
