import { createSchema, didYouMean, quote } from '@coppice/core';
import type { Dialect } from '../contract/dialect';
import { identity } from '../contract/sql-type';
import type { ColumnInfo, TableInfo } from '../contract/table-info';
import type { SqlDataSourceOptions } from '../options';
import { chooseKey, type ChosenKey, refuseKey } from './choose-key';
import type { Column, Table, Tables } from './database-model';
import { findRelations } from './find-relations';
import { byCollectionName, qualifiedTableName } from './look-up';
import { nameRelations } from './name-relations';
import { toField } from './to-field';

function toColumn(stored: ColumnInfo, { quote }: Dialect): Column {
  const suffix = `.${quote(stored.name)}`;
  const isNullable = stored.isNullable || stored.holdsNull === true || stored.type.normalizesToNull === true;
  const { unwrap = identity } = stored.type;
  const sqlAt: Column['sqlAt'] = ({ context, table, alias }) => {
    context.used.push({ table, column: stored });
    return unwrap(alias + suffix);
  };
  return { type: stored.type, isNullable, stored, sqlAt };
}

function toTable(name: string, info: TableInfo, key: ChosenKey, dialect: Dialect): Table {
  const { primaryKey } = key;
  const isReadOnly = !info.isWritable || primaryKey.length === 0;
  const fields = info.columns.map(column => {
    const isPrimaryKey = primaryKey.includes(column.name);
    const field = toField(column.type, {
      isPrimaryKey,
      allowNull: column.isNullable && !isPrimaryKey,
      isReadOnly:
        isReadOnly ||
        column.isReadOnly ||
        column.type.isReadOnly === true ||
        column.deniedWrites?.length === 2,
      ...(column.deniedWrites && !isReadOnly && { deniedWrites: column.deniedWrites }),
      hasDefault: column.hasDefault,
      ...(column.type.normalizesToNull &&
        !column.isNullable &&
        !column.replacesNull &&
        !isPrimaryKey && { readsNull: true }),
      ...(column.defaultValue !== undefined && { defaultValue: column.defaultValue }),
      ...(column.comment && { comment: column.comment }),
    });
    return [column.name, field] as const;
  });
  return {
    name,
    info,
    schema: { ...createSchema(fields, primaryKey, isReadOnly), ...key },
    sql: qualifiedTableName(info, dialect),
    columns: new Map(info.columns.map(column => [column.name, toColumn(column, dialect)])),
    addedRelations: new Set(),
    looseParents: [],
  };
}

/** The tables by their collections' names, with the relations between them. */
export function buildTables(
  infos: readonly TableInfo[],
  dialect: Dialect,
  options: SqlDataSourceOptions,
): Tables {
  const declared = new Map(Object.entries(options.primaryKeys ?? {}));
  const tables = new Map<string, Table>();
  const hasNamespaces = infos.some(info => info.schema !== infos[0].schema);
  for (const [name, info] of byCollectionName(infos)) {
    const table = toTable(
      name,
      info,
      chooseKey(name, info, declared.get(name), options.defaultPrimaryKey),
      dialect,
    );
    tables.set(
      name,
      hasNamespaces ? { ...table, schema: { ...table.schema, namespace: info.schema } } : table,
    );
  }
  for (const name of declared.keys()) {
    if (!tables.has(name))
      refuseKey(`names ${quote(name)}, which is no table or view.${didYouMean(name, tables.keys())}`);
  }
  for (const [table, candidates] of findRelations(tables)) {
    for (const [name, relation] of nameRelations(table, candidates)) {
      table.schema.fields[name] = relation;
      if (relation.type === 'ManyToOne' && relation.isLoose) table.looseParents.push(name);
    }
  }
  return tables;
}
