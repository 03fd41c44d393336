import { type ConditionLeaf, quote, relationsOf } from '@coppice/core';
import type { SoftDeleteOptions } from '../api/definitions';
import { assertOptions, setupError } from '../checks/setup-errors';
import type { CollectionConfig, CollectionConfigs } from './collection-config';
import { storedColumn } from './declare-columns';

const SEGMENT = 'Deleted';
const ACTION = 'Restore';

/** Turns soft delete on, with its segment and its action. The application's own of the same names are kept. */
export function setSoftDelete(
  config: CollectionConfig,
  field: string,
  options: SoftDeleteOptions = {},
): void {
  assertOptions(options, ['hide', 'touch']);
  const { hide = true, touch = true } = options;
  const { segments, actions, stored } = config;
  if (config.softDelete) throw setupError(`${quote(config.softDelete.field)} marks deleted records already.`);
  const { columnType, allowNull, isReadOnly } = storedColumn(config, field, [
    'Date',
    'Dateonly',
    'Boolean',
    'String',
  ]);
  const isFlag = columnType === 'Boolean';
  if (!isFlag && !allowNull)
    throw setupError(`${quote(field)} must allow null, which is what it holds until a delete.`);
  if (isReadOnly && !stored.schema.isReadOnly)
    throw setupError(`${quote(field)} is read-only in the database, so a delete cannot set it.`);
  const [isLive, isDeleted]: ConditionLeaf[] = isFlag
    ? [
        { field, operator: 'NotEqual', value: true },
        { field, operator: 'Equal', value: true },
      ]
    : [
        { field, operator: 'Missing' },
        { field, operator: 'Present' },
      ];
  const action = actions.has(ACTION) || isReadOnly ? undefined : ACTION;
  config.softDelete = { field, isLive, hide, touch, segment: SEGMENT, action };
  if (!segments.has(SEGMENT)) segments.set(SEGMENT, isDeleted);
  if (!action) return;
  actions.set(action, {
    scope: 'Bulk',
    transaction: true,
    async execute({ collection, filter }, result) {
      await collection.update(filter, { [field]: isFlag ? false : null });
      return result.success('Restored.');
    },
  });
}

/** Keeps soft-deleted records out of the relations that a source joins by itself. */
export function hideDeletedFromJoins(configs: CollectionConfigs): void {
  for (const { name, source, softDelete } of configs.values()) {
    if (!softDelete?.hide) continue;
    source.pushdown?.filterRelated(name, softDelete.isLive);
    // A source that cannot be told must not join them: they are then loaded through the collection.
    for (const other of source.pushdown ? [] : configs.values())
      for (const [field, { foreignCollection }] of relationsOf(other.stored.schema))
        if (foreignCollection === name) other.nativeFields.delete(field);
  }
}
