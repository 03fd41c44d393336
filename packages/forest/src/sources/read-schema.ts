import {
  type CollectionSchema,
  type ColumnField,
  type ColumnType,
  createSchema,
  type Field,
  isRecord,
  isScalarType,
  type Operator,
  operatorsFor,
  PRIMITIVE_TYPES,
  type RelationField,
} from '@coppice/core';
import { derivationsFrom } from '@coppice/customizer';
import type { ForestCollection, ForestColumn, ForestRelation } from './forest-source';

function typeOf(type: unknown, hasValues: boolean): ColumnType {
  if (Array.isArray(type)) return [typeOf(type[0], hasValues)];
  if (isRecord(type))
    return Object.fromEntries(Object.entries(type).map(([key, part]) => [key, typeOf(part, hasValues)]));
  if (type === 'Timeonly') return 'Time';
  if (type === 'Enum' && !hasValues) return 'String';
  return PRIMITIVE_TYPES.find(known => known === type) ?? 'Json';
}

/** Every source must be able to look a record up by its key. */
export const declaredOperators = ({ filterOperators, isPrimaryKey }: ForestColumn): Set<Operator> =>
  new Set([...(filterOperators ?? []), ...(isPrimaryKey ? ['Equal' as const] : [])]);

function toColumn(column: ForestColumn, isWritable: boolean): ColumnField {
  const { enumValues, defaultValue, isPrimaryKey = false, isSortable = false, validation } = column;
  const columnType = typeOf(column.columnType, Boolean(enumValues?.length));
  const declared = declaredOperators(column);
  const offered = new Set([...declared, ...derivationsFrom(declared, columnType).keys()]);
  const isRequired = (validation ?? []).some(({ operator }) => operator === 'Present');
  return {
    type: 'Column',
    columnType,
    ...(enumValues?.length && { enumValues }),
    ...(typeof columnType === 'object' && { bounds: { anyKeys: true } }),
    // An ORM's default may be a function, or an object that stands for one.
    ...(['string', 'number', 'boolean'].includes(typeof defaultValue) && { defaultValue }),
    isPrimaryKey,
    allowNull: !isPrimaryKey && !isRequired,
    hasDefault: defaultValue !== undefined || (isPrimaryKey && !isRequired),
    isReadOnly: !isWritable,
    isSortable: (isSortable || isPrimaryKey) && isScalarType(columnType),
    // Where a source puts nulls is not known, so pages go by offset, unless they follow a key that it can compare.
    isSortReplaced: !(isPrimaryKey && isSortable && declared.has('GreaterThan') && declared.has('LessThan')),
    filterOperators: new Set([...operatorsFor(columnType)].filter(operator => offered.has(operator))),
  };
}

function toRelation({ type, foreignCollection, ...keys }: ForestRelation): RelationField {
  if (type === 'ManyToOne')
    return {
      type,
      foreignCollection,
      localFields: [keys.foreignKey],
      foreignFields: [keys.foreignKeyTarget],
    };
  const localFields = [keys.originKeyTarget];
  if (type !== 'ManyToMany') return { type, foreignCollection, localFields, foreignFields: [keys.originKey] };
  const through = {
    collection: keys.throughCollection,
    localFields: [keys.originKey],
    foreignFields: [keys.foreignKey],
  };
  return { type, foreignCollection, localFields, foreignFields: [keys.foreignKeyTarget], through };
}

/** A column that the source calls read-only stays writable here, since handlers may write it. */
export function readSchema(collection: ForestCollection): CollectionSchema {
  const entries = Object.entries(collection.schema.fields);
  const primaryKey = entries.flatMap(([name, field]) =>
    field.type === 'Column' && field.isPrimaryKey ? name : [],
  );
  const isWritable =
    primaryKey.length > 0 && Boolean(collection.create ?? collection.update ?? collection.delete);
  const fields = entries.map(([name, field]): [string, Field] => [
    name,
    field.type === 'Column' ? toColumn(field, isWritable) : toRelation(field),
  ]);
  return createSchema(fields, primaryKey, !isWritable);
}
