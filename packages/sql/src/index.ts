export { createSqlDataSource } from './create-sql-data-source';
export type { QueryEvent, SqlDataSourceOptions, SqlSource } from './options';
export { knexConfigOf } from './engines/resolve-source';
