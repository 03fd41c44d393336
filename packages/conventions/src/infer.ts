import type { CollectionConfigs } from '@coppice/customizer';
import { findBookkeeping } from './columns/bookkeeping';
import { findEnums } from './columns/enums';
import { findGeneratedIds } from './columns/generated-ids';
import { findSecrets } from './columns/secrets';
import { findSoftDelete } from './columns/soft-delete';
import { findLockVersion, findTimestamps } from './columns/timestamps';
import type { Sampler } from './database/create-sampler';
import { type Table, toTable } from './database/table';
import { findDisplay } from './display/find-display';
import type { Finding, Kind } from './finding';
import type { ConventionsOptions } from './options';
import { findRelations } from './relations/find-relations';

/** The customizations that the collections' conventions call for, besides those that `configs` has already. */
export async function infer(
  configs: CollectionConfigs,
  options: ConventionsOptions,
  sampler: Sampler,
): Promise<Finding[]> {
  const isOn = (kind: Kind): boolean => options[kind] !== false;
  const except = new Set(options.except);
  const all = [...configs.values()].map(config => toTable(config, except));
  const findEarly = async (table: Table): Promise<Finding[]> => {
    const bookkeeping = isOn('bookkeeping') ? findBookkeeping(table) : [];
    return bookkeeping.length > 0 || !isOn('secrets') ? bookkeeping : findSecrets(table, sampler);
  };
  const early = (await Promise.all(all.map(findEarly))).flat();
  const removed = new Set(
    early.flatMap(({ collection, call, doubt }) =>
      call[0] === 'removeCollection' && !doubt ? collection : [],
    ),
  );
  const tables = all.filter(({ name }) => !removed.has(name));

  const { findings: relations, isForeignKey } = await findRelations(tables, configs, isOn, sampler);
  const forEach = async (
    kind: Kind,
    find: (table: Table) => Finding[] | Promise<Finding[]>,
  ): Promise<Finding[]> =>
    isOn(kind) ? (await Promise.all(tables.map(async table => find(table)))).flat() : [];
  const isSecret = (collection: string, column: string): boolean =>
    early.some(each => each.collection === collection && each.call[1] === column);
  return [
    ...(isOn('generatedValues') ? await findGeneratedIds(tables, all, isForeignKey, sampler) : []),
    ...(await forEach('timestamps', table => findTimestamps(table, sampler))),
    ...(await forEach('lockVersions', findLockVersion)),
    ...(await forEach('softDelete', findSoftDelete)),
    ...early.filter(({ kind }) => isOn(kind)),
    ...(await forEach('enums', table => findEnums(table, isForeignKey, sampler))),
    ...relations,
    ...(isOn('display') ? await findDisplay(tables, isSecret, sampler) : []),
  ];
}
