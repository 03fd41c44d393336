import { type ColumnField, quote, readPath, resolveScalar, type Row } from '@coppice/core';
import { toEdges } from '@coppice/model';
import type { ImportDefinition, WriteHandler } from '../api/definitions';
import { setupError } from '../checks/setup-errors';
import { type CollectionConfig, settingsOf } from './collection-config';
import { computedColumn } from './provisional-schema';
import type { ResolvedSchema } from './resolved-schema';

/** The column of a field that imports `field`, before its own settings are applied. */
export function importedColumn(field: ColumnField): ColumnField {
  const { columnType, enumValues, bounds, defaultValue, filterOperators, isSortable, isSortReplaced } = field;
  return {
    ...computedColumn({ columnType, enumValues, bounds }, defaultValue),
    filterOperators,
    isSortable,
    isSortReplaced,
    ...(field.choices && { choices: field.choices }),
  };
}

/** An imported field reads, filters, sorts and writes as the field at its path does. */
export function resolveImport(
  { catalog }: ResolvedSchema,
  config: CollectionConfig,
  name: string,
  { path, readonly }: ImportDefinition,
): ColumnField {
  const { hops, name: target, field } = resolveScalar(catalog, config.name, path);
  if (readonly === false && field.isReadOnly)
    throw setupError(`${quote(path)} is read-only, so its import cannot be written.`);

  const { read } = readPath(catalog, config.name, path);
  config.addedFields.set(name, {
    kind: 'computed',
    type: { columnType: field.columnType, enumValues: field.enumValues, bounds: field.bounds },
    edges: toEdges([path]),
    getValues: records => records.map(read),
  });
  config.importPaths.set(name, path);

  const settings = settingsOf(config, name);
  if (settings.writer === undefined && !readonly && !field.isReadOnly) {
    settings.hasBuiltInWriter = true;
    const writer: WriteHandler = (value, { action }) => {
      // On create, null must not create an empty related record.
      if (value === null && action === 'create' && hops.length > 0) return undefined;
      return hops.reduceRight<Row>((patch, hop) => ({ [hop.name]: patch }), { [target]: value });
    };
    settings.writer = writer;
  }
  return importedColumn(field);
}
