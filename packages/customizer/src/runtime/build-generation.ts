import {
  type Collection,
  type CoppiceError,
  type DataSource,
  type Environment,
  OWN_TABLES,
  ownTableEntries,
  type OwnTables,
} from '@coppice/core';
import type { Roles } from '../api/roles';
import { widgetProblems } from '../checks/check-widgets';
import { qualifiedName, setupError } from '../checks/setup-errors';
import { checkView } from '../decorators/publication/views';
import { openHistory } from '../features/history/open-history';
import { isSafeToPreview } from '../handlers/may-run';
import type { CollectionConfig, CollectionConfigs } from '../schema/collection-config';
import { type Baseline, type Misfits, sourceTableKey } from '../schema/misfits';
import { resolveSchema } from '../schema/resolve-schema';
import type { ResolvedSchema } from '../schema/resolved-schema';
import { buildStack } from './build-stack';
import { type AgentParts, createRoleApis, type RoleApis } from './create-role-apis';

/** What the customizations declared for one schema. */
export interface Customized extends AgentParts {
  readonly configs: CollectionConfigs;
  readonly sources: readonly DataSource[];
}

/** All that is built from one state of the sources' schemas. A request runs on one generation from start to end. */
export interface Generation extends RoleApis {
  readonly resolvedSchema: ResolvedSchema;
  readonly ownTables: OwnTables<Collection>;
  /** One error for each collection that is unavailable, to everyone or to a role. */
  readonly misfits: readonly CoppiceError[];
  readonly baseline: Baseline;
  /** The collections whose writes and actions may run handlers that must not run twice. */
  readonly withUnsafeHandlers: ReadonlySet<string>;
}

function hasWriteHandlers({ hooks, overrides, actions, settings, softDelete }: CollectionConfig): boolean {
  return (
    hooks.some(({ type }) => type !== 'List' && type !== 'Aggregate') ||
    Object.keys(overrides).length > 0 ||
    [...actions.keys()].some(action => action !== softDelete?.action) ||
    [...settings.values()].some(({ writer, hasBuiltInWriter }) => writer && !hasBuiltInWriter)
  );
}

/** Takes each collection with a customization that no longer fits out of service. Returns those that callers miss. */
function withdrawMisfits(resolvedSchema: ResolvedSchema, misfits: Misfits): Map<string, CoppiceError> {
  const { configs, catalog } = resolvedSchema;
  const unavailable = new Map<string, CoppiceError>();
  if (!misfits.baseline) return unavailable;
  for (const config of configs.values()) misfits.check(config.name, () => checkView(resolvedSchema, config));
  misfits.reportSuccessors(catalog);
  for (const [name, misfit] of misfits.byCollection) {
    const config = configs.get(name);
    if (config ? !config.isRemoved : misfits.baseline.published.has(name)) unavailable.set(name, misfit);
    if (config) Object.assign(config, { misfit, unavailable: unavailable.get(name), isRemoved: true });
  }
  return unavailable;
}

function warnOfWidgets(configs: CollectionConfigs, { logger }: Environment): void {
  for (const { name, actions } of configs.values()) {
    for (const [action, definition] of actions)
      for (const problem of widgetProblems(definition))
        logger('Warn', `In the form of ${qualifiedName(name, action)}, ${problem}`);
  }
}

function findOwnTables(sources: readonly DataSource[], environment: Environment): OwnTables<Collection> {
  const tables = sources.find(source => source.ownTables)?.ownTables ?? {};
  for (const [kind] of ownTableEntries(environment.ownTables))
    if (!tables[kind])
      throw setupError(`${OWN_TABLES[kind].option} needs an SQL data source to keep its table in.`);
  return tables;
}

export async function buildGeneration(
  { configs, sources, ...parts }: Customized,
  environment: Environment,
  roles: Roles | undefined,
  misfits: Misfits,
): Promise<Generation> {
  const resolvedSchema = await resolveSchema(configs, misfits);
  const unavailable = withdrawMisfits(resolvedSchema, misfits);
  if (!misfits.baseline) warnOfWidgets(configs, environment);
  const ownTables = findOwnTables(sources, environment);
  const history =
    ownTables.history && (await openHistory(ownTables.history, resolvedSchema.catalog, environment));
  const stack = buildStack(resolvedSchema, environment, history);
  const apis = createRoleApis(stack, { ...parts, ownTables }, roles, {
    unavailable,
    baseline: misfits.baseline,
  });

  const errors = [...misfits.byCollection.values(), ...apis.roleMisfits];
  const stored = sources.flatMap(source =>
    source.collections.map(each => [sourceTableKey(each.name), each] as const),
  );
  const own = {
    all: new Map([...stored, ...resolvedSchema.catalog]),
    published: apis.unrestricted.collections,
  };
  const unsafe = [...configs.values()].filter(
    config => hasWriteHandlers(config) && !isSafeToPreview(environment, config),
  );
  return {
    ...apis,
    resolvedSchema,
    ownTables,
    misfits: errors,
    baseline: (errors.length > 0 && misfits.baseline) || own,
    withUnsafeHandlers: new Set(unsafe.map(({ name }) => name)),
  };
}
