import { CoppiceError, type Filter, quote } from '@coppice/core';
import { readGuardedFilter } from '../records/read-filter';
import { readRecord } from '../records/read-record';
import type { Context, Reply } from './route';
import { type Target, targetOf } from './target';

/**
 * `maxAffected` is checked twice. Before the write, so that no handler runs for one that is plainly too
 * large; and on what the write really did, since other writers may add records in between.
 */
async function writeMany(
  { call, parameters }: Context,
  target: Target,
  write: (filter: Filter) => Promise<number>,
): Promise<Reply> {
  const filter = readGuardedFilter(target, parameters, 'a filter, a search or a segment');
  const most = parameters.count('maxAffected');
  const tooMany = (): CoppiceError =>
    new CoppiceError(
      'too_many_affected',
      `More records of ${quote(target.collection)} match than maxAffected=${most} allows. Nothing was changed.`,
    );
  const { primaryKey } = target.schema;
  if (most !== undefined && primaryKey.length > 0) {
    const beyond = await target.records.list(call, { ...filter, page: { skip: most, limit: 1 } }, primaryKey);
    if (beyond.length > 0) throw tooMany();
  }
  const affected = await write(filter);
  if (most !== undefined && affected > most) throw tooMany();
  return { meta: { affected } };
}

export function updateMany(context: Context): Promise<Reply> {
  const target = targetOf(context);
  const patch = readRecord(target, context.body);
  return writeMany(
    context,
    target,
    async filter => (await target.records.update(context.call, filter, patch)).affected,
  );
}

export function deleteMany(context: Context): Promise<Reply> {
  const target = targetOf(context);
  return writeMany(context, target, filter => target.records.delete(context.call, filter));
}
