import type { Key } from '@coppice/core';
import type { OversightApi } from '@coppice/customizer';
import type { ImportJob } from './job';
import type { WriteList } from './write-list';

/** Tells the oversight all that an import may write, so that one which needs approval is held before its first batch. */
export async function announceWrites(
  oversight: OversightApi,
  { call, resource }: ImportJob,
  writes: WriteList,
): Promise<void> {
  const [created, updated] = [new Set<string>(), new Set<string>()];
  for (const { isNew, immediate, deferred } of writes) {
    // A deferred cell is written by an update, or by the create if that turns out to need it.
    const later = deferred.filter(({ field }) => !field.isReadOnly);
    for (const { path } of [...immediate, ...later]) (isNew ? created : updated).add(path);
    for (const { path } of later) updated.add(path);
  }
  const keys = (): Key[] => Array.from(writes).flatMap(({ isNew, key }) => (isNew ? [] : [key as Key]));
  const { collection } = resource;
  if (writes.created > 0)
    await oversight.announce(call, collection, {
      kind: 'create',
      paths: [...created],
      count: writes.created,
    });
  if (updated.size > 0)
    await oversight.announce(call, collection, {
      kind: 'update',
      paths: [...updated],
      count: writes.length - writes.created,
      keys,
    });
}
