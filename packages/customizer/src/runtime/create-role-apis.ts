import {
  type Caller,
  type Collection,
  CoppiceError,
  getCollection,
  isRecord,
  kindOf,
  type OwnTables,
  quote,
} from '@coppice/core';
import type { DecoratedCollection } from '../api/decorated-collection';
import type { ChartHandler } from '../api/definitions';
import type { AgentDisplay } from '../api/display';
import type { RoleApi } from '../api/role-api';
import type { Roles } from '../api/roles';
import { setupError } from '../checks/setup-errors';
import {
  type Availability,
  type Grants,
  resolveGrants,
  type RoleGrants,
} from '../decorators/access/resolve-grants';
import { createRoleSchema, type RoleSchema } from '../decorators/access/role-schema';
import { withAccess } from '../decorators/access/with-access';
import { withAnnouncements } from '../decorators/access/with-announcements';
import { publish } from '../decorators/publication/publish';
import { publishDisplay } from '../decorators/publication/publish-display';
import { withSentRelations } from '../decorators/related-writes/with-sent-relations';
import { withInputCheck } from '../decorators/with-input-check';
import { createApprovalsApi } from '../features/approvals/create-approvals-api';
import { ProposalStore } from '../features/approvals/proposal-store';
import type { RoleRights } from '../features/approvals/proposal-view';
import { createChangeTracking } from '../features/changes/create-change-tracking';
import { agentCharts } from '../features/charts/render-charts';
import { createDirectWrites } from '../features/direct-writes/create-direct-writes';
import { createHistoryApi } from '../features/history/create-history-api';
import { createKeyApi } from '../features/keys/create-key-api';
import { indexedFields } from '../features/keys/indexed-fields';
import { createOversight, isOverseen } from '../features/oversight/create-oversight';
import { hasOutsideWriters, isSafeToPreview, runsOutside } from '../handlers/may-run';
import { canRollBack, configOf } from '../schema/collection-config';
import type { Stack } from '../stack/stack';

/** What customizations declare on the agent itself. */
export interface AgentParts {
  readonly charts: ReadonlyMap<string, ChartHandler>;
  readonly display?: AgentDisplay;
}

type SharedParts = AgentParts & Pick<RoleApi, 'savedViews'>;

interface Role {
  readonly api: RoleApi;
  readonly rights: RoleRights;
}

export interface RoleApis {
  /** The API with every right, which the application itself uses. */
  readonly unrestricted: RoleApi;
  readonly apiFor: (caller: Caller) => RoleApi;
  /** The rights that no longer fit the schema. */
  readonly roleMisfits: readonly CoppiceError[];
}

/** Puts the per-role decorators on top of the stack: input, publication and access. */
function createRoleApi(
  schema: RoleSchema,
  { charts, display, savedViews }: SharedParts,
  isWatched = false,
): RoleApi {
  const { stack, grants, resolvedSchema, views, unavailable, unrestricted: everyone = schema } = schema;
  const { history, levels } = stack;
  function entryOf(name: string): DecoratedCollection {
    const top = getCollection(levels.top, name);
    if (grants)
      return isWatched ? withAnnouncements(withAccess(top, schema), schema) : withAccess(top, schema);
    return stack.isLenient ? withSentRelations(stack, name) : top;
  }
  const published = publish(new Map([...views.keys()].map(name => [name, entryOf(name)])), resolvedSchema);
  const mayRead = (name: string): boolean => !grants || grants.get(name)?.allow.has('read') === true;
  return {
    collections: new Map(
      [...published].map(([name, collection]) => [name, withInputCheck(collection, published, {}, mayRead)]),
    ),
    keys: createKeyApi(schema),
    directWrites: createDirectWrites(schema),
    unavailable,
    isAdministrator: !grants,
    hidesCollections:
      views.size < everyone.views.size ||
      [...everyone.unavailable.keys()].some(name => !unavailable.has(name)),
    hidesRecords: name => grants?.get(name)?.scope !== undefined,
    hidesFields: name => Boolean(grants?.get(name)?.hidden.size),
    indexedFields: name => indexedFields(schema, name),
    isTransactional: name => canRollBack(configOf(stack.configs, name)),
    isSafeToPreview: name => isSafeToPreview(stack, configOf(stack.configs, name)),
    handlersInTransaction: !runsOutside(stack),
    hasOutsideWriters: name =>
      (name === undefined ? [...stack.configs.values()] : [configOf(stack.configs, name)]).some(config =>
        hasOutsideWriters(stack, config),
      ),
    ...createChangeTracking(schema),
    history: history && createHistoryApi(schema, history),
    savedViews,
    ...agentCharts(stack, charts),
    display,
    displayOf: name => publishDisplay(resolvedSchema, views, name),
  };
}

function createRestrictedApi(
  unrestricted: RoleSchema,
  grants: Grants,
  { charts: names, unavailable, lostScopes }: RoleGrants,
  { charts, display, savedViews }: SharedParts,
): Role {
  const parts = {
    charts: new Map([...charts].filter(([chart]) => names.includes(chart))),
    display,
    savedViews,
  };
  const schemaWith = (some: Grants): RoleSchema =>
    createRoleSchema(unrestricted.stack, unavailable, { grants: some, unrestricted, lostScopes });
  const schema = schemaWith(new Map([...grants].filter(([, { allow }]) => allow.has('read'))));
  const writing = schema.grants?.size === grants.size ? schema : schemaWith(grants);
  const oversight = isOverseen(grants) ? createOversight(writing) : undefined;
  const apiOf = (own: RoleSchema): RoleApi => ({
    ...createRoleApi(own, parts, Boolean(oversight)),
    oversight,
  });
  const api = writing === schema ? apiOf(schema) : { ...apiOf(schema), forWriting: apiOf(writing) };
  return { api, rights: { schema, grants } };
}

/** Builds each role's API once for each generation. Without roles, every caller has every right. */
export function createRoleApis(
  stack: Stack,
  { ownTables, ...declared }: AgentParts & { ownTables: OwnTables<Collection> },
  roles: Roles | undefined,
  availability: Availability,
): RoleApis {
  const byRole = new Map<string, RoleApi>();
  const parts = {
    ...declared,
    savedViews: ownTables.savedViews && { table: ownTables.savedViews, roles: byRole },
  };
  const everyone = createRoleSchema(stack, availability.unavailable);
  const known = new Map<string | undefined, Role>();
  const approvals = ownTables.approvals &&
    stack.approvals && {
      stack,
      store: new ProposalStore(ownTables.approvals),
      settings: stack.approvals,
      findRole: (name: string | undefined) => known.get(name),
    };
  const withApprovals = ({ api, rights }: Role): Role =>
    approvals
      ? { api: { ...api, approvals: createApprovalsApi(approvals, rights) }, rights }
      : { api, rights };
  const administrator = withApprovals({ api: createRoleApi(everyone, parts), rights: { schema: everyone } });
  const unrestricted = administrator.api;
  if (roles === undefined) return { unrestricted, apiFor: () => unrestricted, roleMisfits: [] };
  if (!isRecord(roles)) throw setupError(`roles must be an object of roles by name, not ${kindOf(roles)}.`);

  const roleMisfits: CoppiceError[] = [];
  for (const [name, role] of Object.entries(roles)) {
    const granted = resolveGrants(stack, everyone.views, [...parts.charts.keys()], name, role, availability);
    roleMisfits.push(...granted.misfits);
    const own = granted.grants
      ? withApprovals(createRestrictedApi(everyone, granted.grants, granted, parts))
      : administrator;
    known.set(name, own);
    byRole.set(name, own.api);
  }
  return {
    unrestricted,
    roleMisfits,
    apiFor({ role }) {
      const api = role === undefined ? undefined : byRole.get(role);
      if (api) return api;
      throw new CoppiceError(
        'forbidden',
        role === undefined ? 'You have no role, and so no rights.' : `The role ${quote(role)} has no rights.`,
      );
    },
  };
}
