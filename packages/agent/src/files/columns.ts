import { type ColumnField, type Hop, isToOne, resolveColumn, type Row } from '@coppice/core';
import { type ParseContext, resolveFieldPaths } from '../grammar/parse-context';

/** A field path of a collection, as a column of a file. */
export interface CsvColumn {
  readonly path: string;
  readonly hops: readonly Hop[];
  /** The last part of the path. */
  readonly name: string;
  /** Across a to-many relation it is a read-only list of the field's values. */
  readonly field: ColumnField;
  readonly read: (record: Row) => unknown;
}

function follow(owner: unknown, keys: readonly string[]): unknown {
  if (keys.length === 0 || owner === null || owner === undefined) return owner ?? null;
  if (Array.isArray(owner)) return owner.map(record => follow(record, keys));
  return follow((owner as Row)[keys[0]], keys.slice(1));
}

export function columnsAt(context: ParseContext, paths: readonly string[]): CsvColumn[] {
  return resolveFieldPaths(context, paths, resolveColumn).map(({ hops, owner, name, field }, index) => {
    const keys = [...hops.map(hop => hop.name), name];
    const isList = hops.some(hop => !isToOne(hop.relation));
    // Editing "customer:id" means choosing another customer, so it must not overwrite this customer's id.
    const isFixed = hops.length > 0 && (field.isPrimaryKey || owner.schema.isReadOnly);
    return {
      path: paths[index],
      hops,
      name,
      field: {
        ...field,
        columnType: isList ? 'Json' : field.columnType,
        isReadOnly: field.isReadOnly || isList || isFixed,
      },
      read: hops.length === 0 ? record => record[name] ?? null : record => follow(record, keys),
    };
  });
}
