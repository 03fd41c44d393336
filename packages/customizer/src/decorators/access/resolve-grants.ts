import {
  type Catalog,
  type CoppiceError,
  type Environment,
  getCollection,
  isRecord,
  kindOf,
  localFieldsOf,
  quote,
} from '@coppice/core';
import { type Rights, type Roles, type Verb, VERBS } from '../../api/roles';
import {
  assertFunction,
  assertOneOf,
  assertOptions,
  setupError,
  withSetupContext,
} from '../../checks/setup-errors';
import { type Baseline, Misfits } from '../../schema/misfits';
import type { ResolvedSchema } from '../../schema/resolved-schema';
import type { Views } from '../publication/views';

/** A role's validated rights to one collection. Fields have their internal names. */
export interface Grant {
  readonly allow: ReadonlySet<Verb>;
  readonly hidden: ReadonlySet<string>;
  readonly readOnly: ReadonlySet<string>;
  readonly actions: readonly string[];
  readonly charts: readonly string[];
  readonly scope?: Rights['scope'];
  readonly maxChanges?: number;
  /** Those of its writes and actions that need approval. */
  readonly needsApproval: readonly string[];
}

/** Only the collections to which the role has some right. */
export type Grants = ReadonlyMap<string, Grant>;

export interface RoleGrants {
  /** Undefined if the role has every right. */
  readonly grants?: Grants;
  /** The agent-level charts that the role may see. */
  readonly charts: readonly string[];
  /** The collections that the role has a right to, and that are unavailable to it or to everyone. */
  readonly unavailable: ReadonlyMap<string, CoppiceError>;
  /** Those of them for which it has a scope. */
  readonly lostScopes: ReadonlySet<string>;
  /** The rights that no longer fit the schema. */
  readonly misfits: readonly CoppiceError[];
}

/** What a migration has done to the collections. At start there is no baseline. */
export interface Availability {
  readonly unavailable: ReadonlyMap<string, CoppiceError>;
  readonly baseline?: Baseline;
}

const EVERY = '*';
const WRITES = VERBS.filter(verb => verb !== 'read');

function listOf(option: string, names: unknown): readonly string[] {
  if (names === undefined) return [];
  if (Array.isArray(names)) return names as string[];
  throw setupError(`${option} must be a list, not ${kindOf(names)}.`);
}

function chosen(option: string, names: Rights['actions'], offered: readonly string[]): string[] {
  const wanted = names === EVERY ? [EVERY] : listOf(option, names);
  return offered.filter(name => wanted.includes(EVERY) || wanted.includes(name));
}

/** A role may name a field by its public name or by its internal one. */
function innerName(
  { catalog }: ResolvedSchema,
  views: Views,
  collection: string,
  name: string,
): string | undefined {
  return (
    getCollection(views, collection).byOuter.get(name)?.inner ??
    (name in getCollection(catalog, collection).schema.fields ? name : undefined)
  );
}

/** Every name must exist in one of `collections`, because a misspelt hidden field would stay visible. */
function checkRights(
  resolvedSchema: ResolvedSchema,
  views: Views,
  rights: Rights,
  collections: readonly string[],
  agentCharts: readonly string[],
): void {
  assertOptions(rights, [
    'allow',
    'hiddenFields',
    'readOnlyFields',
    'actions',
    'charts',
    'scope',
    'maxChanges',
    'needsApproval',
  ]);
  for (const verb of listOf('allow', rights.allow)) assertOneOf('right', verb, VERBS);
  if ('scope' in rights) assertFunction('scope', rights.scope);
  // An unset variable must not lift the cap.
  if ('maxChanges' in rights && !(Number.isSafeInteger(rights.maxChanges) && Number(rights.maxChanges) > 0))
    throw setupError('maxChanges must be a whole number, 1 or more.');

  const schemas = collections.flatMap(name => [
    getCollection(views, name).schema,
    getCollection(resolvedSchema.catalog, name).schema,
  ]);
  const known = {
    field: schemas.flatMap(schema => Object.keys({ ...schema.fields, ...schema.secrets })),
    action: schemas.flatMap(schema => Object.keys(schema.actions)),
    chart: [...schemas.flatMap(schema => schema.charts), ...agentCharts],
  };
  for (const name of [
    ...listOf('hiddenFields', rights.hiddenFields),
    ...listOf('readOnlyFields', rights.readOnlyFields),
  ])
    assertOneOf('field', name, known.field);
  for (const [option, kind, choices] of [
    ['actions', 'action', known.action],
    ['charts', 'chart', known.chart],
    ['needsApproval', 'write or action', [...WRITES, ...known.action]],
  ] as const) {
    for (const name of rights[option] === EVERY ? [] : listOf(option, rights[option]))
      if (name !== EVERY) assertOneOf(kind, name, choices);
  }
}

function grantOf(resolvedSchema: ResolvedSchema, views: Views, collection: string, rights: Rights): Grant {
  const { schema } = getCollection(views, collection);
  const fields = (names: readonly string[] = []): Set<string> =>
    new Set(names.flatMap(name => innerName(resolvedSchema, views, collection, name) ?? []));
  const hidden = fields(rights.hiddenFields);
  const inner = getCollection(resolvedSchema.catalog, collection).schema;
  // A read-only relation also makes its foreign key read-only, or the caller could point it elsewhere.
  const readOnly = [...fields(rights.readOnlyFields)].flatMap(name => {
    const field = inner.fields[name];
    return field.type === 'ManyToOne' ? [name, ...localFieldsOf(field)] : [name];
  });
  // To set the mark of a soft delete is to delete.
  if (inner.softDelete?.field && !rights.allow?.includes('delete')) readOnly.push(inner.softDelete.field);
  const key = inner.primaryKey.find(field => hidden.has(field));
  if (key !== undefined && !inner.isKeyInferred)
    throw setupError(
      `${quote(key)} is part of the primary key of ${quote(collection)}, so it cannot be hidden.`,
    );
  const actions = chosen('actions', rights.actions, Object.keys(schema.actions));
  const writes = WRITES.filter(verb => rights.allow?.includes(verb));
  return {
    allow: new Set(rights.allow),
    hidden,
    readOnly: new Set(readOnly),
    actions,
    charts: chosen('charts', rights.charts, schema.charts),
    scope: rights.scope,
    maxChanges: rights.maxChanges,
    needsApproval: chosen('needsApproval', rights.needsApproval, [...writes, ...actions]),
  };
}

/** A role with all four rights to every collection, and no restriction, also gets every action and chart. */
function hasEveryRight(role: Roles[string]): boolean {
  const isUnrestricted = ({
    allow = [],
    hiddenFields = [],
    readOnlyFields = [],
    actions = EVERY,
    charts = EVERY,
    scope,
    maxChanges,
    needsApproval = [],
  }: Rights): boolean =>
    VERBS.every(verb => allow.includes(verb)) &&
    hiddenFields.length + readOnlyFields.length + needsApproval.length === 0 &&
    !scope &&
    !maxChanges &&
    [actions, charts].every(names => [names].flat().includes(EVERY));
  return Object.hasOwn(role, EVERY) && Object.values(role).every(isUnrestricted);
}

/** Whether a collection has lost a field that `rights` restrict. If it was renamed, it would now be unrestricted. */
function losesRestriction(
  { catalog }: ResolvedSchema,
  views: Views,
  { all, published }: Baseline,
  collection: string,
  rights: Rights,
): boolean {
  const has = (catalogs: readonly Catalog[], field: string): boolean =>
    catalogs.some(each => each.get(collection)?.schema.fields[field]);
  return [...(rights.hiddenFields ?? []), ...(rights.readOnlyFields ?? [])].some(
    field => has([all, published], field) && !has([catalog, views], field),
  );
}

/** Validates a role against the schema. After a migration, it loses the collections whose rights no longer fit. */
export function resolveGrants(
  resolvedSchema: ResolvedSchema & Pick<Environment, 'approvals'>,
  views: Views,
  agentCharts: readonly string[],
  name: string,
  role: Roles[string],
  { unavailable, baseline }: Availability,
): RoleGrants {
  if (!isRecord(role))
    throw setupError(
      `The role ${quote(name)} must be an object of rights by collection, not ${kindOf(role)}.`,
    );
  const all = [...views.keys()];
  const grants = new Map<string, Grant>();
  const misfits = new Misfits(baseline);
  for (const [key, rights] of Object.entries(role)) {
    if (resolvedSchema.configs.get(key)?.misfit) continue;
    const inContext = (work: () => unknown): unknown =>
      withSetupContext(`the rights of ${quote(name)} to ${quote(key)}`, work);
    const collections = key === EVERY ? all.filter(collection => !Object.hasOwn(role, collection)) : [key];
    try {
      inContext(() => {
        if (key !== EVERY) assertOneOf('collection', key, all);
        checkRights(
          resolvedSchema,
          views,
          rights,
          key === EVERY ? all : [key],
          key === EVERY ? agentCharts : [],
        );
        if (rights.needsApproval?.length && !resolvedSchema.approvals)
          throw setupError('needsApproval needs the option approvals: true of createAgent.');
      });
    } catch (error) {
      if (!baseline) throw error;
      const isAffected = (collection: string): boolean =>
        key !== EVERY || losesRestriction(resolvedSchema, views, baseline, collection, rights);
      for (const collection of collections.filter(isAffected)) misfits.report(collection, error);
    }
    for (const collection of rights.allow?.length ? collections : []) {
      if (misfits.byCollection.has(collection)) continue;
      misfits.check(collection, () =>
        inContext(() => grants.set(collection, grantOf(resolvedSchema, views, collection, rights))),
      );
    }
  }
  misfits.reportSuccessors(resolvedSchema.catalog);
  for (const collection of misfits.byCollection.keys()) grants.delete(collection);

  const rightsTo = (collection: string): Rights | undefined =>
    role[Object.hasOwn(role, collection) ? collection : EVERY];
  const lost = [...misfits.byCollection, ...unavailable].filter(
    ([collection]) => rightsTo(collection)?.allow?.length,
  );
  return {
    grants: hasEveryRight(role) ? undefined : grants,
    charts: chosen('charts', role[EVERY]?.charts, agentCharts),
    unavailable: new Map(lost),
    lostScopes: new Set(
      lost.map(([collection]) => collection).filter(collection => rightsTo(collection)?.scope),
    ),
    misfits: [...misfits.byCollection.values()],
  };
}
