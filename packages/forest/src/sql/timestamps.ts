import { type ColumnField, quote } from '@coppice/core';
import type { CollectionConfig, CollectionCustomizer } from '@coppice/customizer';

/** The length of a moment in ISO 8601. */
const MOMENT_LENGTH = 24;

const holdsMoments = ({ columnType, bounds }: ColumnField): boolean =>
  columnType === 'Date' ||
  columnType === 'Dateonly' ||
  (columnType === 'String' && (bounds?.maxLength ?? Infinity) >= MOMENT_LENGTH);

/**
 * Does what Forest Admin does for a table that has both a `created_at` and an `updated_at`, in snake or camel case: it
 * fills them in, and if there is a `deleted_at` too, deletes softly. The application's own settings are kept.
 */
export function followTimestamps(
  collection: CollectionCustomizer,
  { stored, settings, softDelete, overrides }: CollectionConfig,
  showsDeleted: boolean,
): void {
  const { fields } = stored.schema;
  const [created, updated, deleted] = ['created', 'updated', 'deleted'].map(event =>
    [`${event}_at`, `${event}At`].find(name => fields[name]?.type === 'Column'),
  );
  if (!created || !updated) return;

  for (const [kind, name] of Object.entries({ created, updated })) {
    const column = fields[name] as ColumnField;
    if (holdsMoments(column) && !column.isReadOnly && !settings.get(name)?.generator)
      collection.setTimestamps({ [kind]: name });
  }

  if (!deleted || softDelete) return;
  const mark = fields[deleted] as ColumnField;
  if (mark.columnType === 'Boolean' || (mark.allowNull && holdsMoments(mark)))
    return void collection.setSoftDelete(deleted, { hide: !showsDeleted, touch: false });
  if (overrides.Delete || stored.schema.isReadOnly) return;
  // Forest Admin fails on such a column. To delete for good instead would lose what the application means to keep.
  collection.overrideDelete(({ throwError }) =>
    throwError(
      `${quote(deleted)} cannot hold the time of a delete. The application must say what a delete does, with overrideDelete.`,
    ),
  );
}
