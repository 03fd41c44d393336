import { getCollection, quote, resolveColumn, resolveScalar, type Row } from '@coppice/core';
import { sortGraph } from '@coppice/model';
import { fieldsIn } from '../checks/check-action';
import { checkCondition } from '../checks/check-condition';
import { checkSort } from '../checks/check-query';
import { checkHandlerCondition, loosenSort } from '../checks/loosen-input';
import { qualifiedName, setupError, withSetupContext } from '../checks/setup-errors';
import { type CollectionConfig, configOf } from './collection-config';
import type { ResolvedSchema } from './resolved-schema';

/** Settings may be given before their field is added, so their names are checked only now. */
export function checkSettingName({ catalog }: ResolvedSchema, config: CollectionConfig, name: string): void {
  withSetupContext(qualifiedName(config.name, name), () => {
    const { hops, owner } = resolveColumn(catalog, config.name, name);
    if (hops.length > 0)
      throw setupError(`It is a path. Customize ${quote(owner.name)}, or import the field.`);
  });
}

/** Throws if replaced sorts form a cycle. A native field may appear in its own replacement. */
function checkSortCycle({ catalog, configs }: ResolvedSchema, config: CollectionConfig, name: string): void {
  const idOf = (collection: string, field: string): string => JSON.stringify([collection, field]);
  sortGraph([idOf(config.name, name)], id => {
    const [collection, field] = JSON.parse(id) as [string, string];
    const { settings, nativeFields, importPaths } = configOf(configs, collection);
    const sorting = settings.get(field)?.sorting;
    const paths =
      typeof sorting === 'object'
        ? sorting.map(clause => clause.field)
        : [importPaths.get(field) ?? []].flat();
    return paths
      .filter(path => path !== field || !nativeFields.has(field))
      .map(path => resolveScalar(catalog, collection, path))
      .map(target => idOf(target.owner.name, target.name));
  });
}

/** Validates the static sorts, segments and forms of a collection against the resolved schema. */
export function checkReferences(resolvedSchema: ResolvedSchema, config: CollectionConfig): void {
  const { catalog } = resolvedSchema;
  for (const [name, settings] of config.settings) {
    if (typeof settings.sorting !== 'object') continue;
    withSetupContext(`the sort of ${qualifiedName(config.name, name)}`, () => {
      settings.sorting = checkSort(
        catalog,
        config.name,
        config.isLenient ? loosenSort(settings.sorting) : settings.sorting,
        { trusted: true },
      );
      if (settings.sorting?.length === 0) throw setupError('Name at least one field to sort by.');
      checkSortCycle(resolvedSchema, config, name);
    });
  }
  for (const [name, segment] of config.segments) {
    if (typeof segment === 'function') continue;
    withSetupContext(`the segment ${qualifiedName(config.name, name)}`, () =>
      config.isLenient
        ? checkHandlerCondition(catalog, config.name, segment ?? {}, true)
        : checkCondition(catalog, config.name, segment ?? {}),
    );
  }
  for (const [name, { form }] of config.actions) {
    for (const { collectionName } of Array.isArray(form) ? fieldsIn(form as Row[]) : []) {
      if (typeof collectionName !== 'string') continue;
      withSetupContext(`the form of ${qualifiedName(config.name, name)}`, () =>
        getCollection(catalog, collectionName),
      );
    }
  }
  if (Object.keys(config.overrides).length > 0 && config.stored.schema.primaryKey.length === 0) {
    throw setupError(
      `${quote(config.name)} has no primary key, so its writes cannot be overridden. Declare one with its source’s primaryKeys option.`,
    );
  }
}
