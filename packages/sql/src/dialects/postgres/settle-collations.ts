import type { ColumnInfo, TableInfo } from '../../contract/table-info';

/** PostgreSQL refuses to compare columns of two explicit collations. Its own foreign keys go by the target's. */
export function settleCollations(tables: readonly TableInfo[]): TableInfo[] {
  function settle({ foreignKeys }: TableInfo, column: ColumnInfo): ColumnInfo {
    if (!column.collation) return column;
    for (const { columns, target, targetColumns } of foreignKeys) {
      const targetName = targetColumns[columns.indexOf(column.name)];
      if (targetName === undefined) continue;
      const collation = tables
        .find(({ schema, name }) => schema === target.schema && name === target.name)
        ?.columns.find(({ name }) => name === targetName)?.collation;
      if (collation && collation !== column.collation) return { ...column, joinCollation: collation };
    }
    return column;
  }
  return tables.map(table => ({ ...table, columns: table.columns.map(column => settle(table, column)) }));
}
