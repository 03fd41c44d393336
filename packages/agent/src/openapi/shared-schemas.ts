import { ERROR_STATUS, PROPOSAL_STATUSES } from '@coppice/core';
import {
  allRequired,
  ANY_OBJECT,
  COUNT,
  enumOf,
  FLAG,
  INSTANT,
  type JsonSchema,
  listOf,
  objectOf,
  orNull,
  ref,
  TEXT,
} from './json-schema';

const CHANGE_PROPERTIES = {
  action: enumOf(['create', 'update', 'delete']),
  before: orNull(ANY_OBJECT),
  after: orNull(ANY_OBJECT),
};

const CHANGE_OF_RECORD = { collection: TEXT, id: { type: ['string', 'number'] }, ...CHANGE_PROPERTIES };

const ORIGIN = { changeId: { ...TEXT, format: 'uuid' }, at: INSTANT, caller: ref('Caller') };

const SAMPLED_RECORD = { collection: TEXT, id: CHANGE_OF_RECORD.id, action: CHANGE_PROPERTIES.action };

const REQUEST = { count: COUNT, collections: listOf(TEXT), sample: listOf(allRequired(SAMPLED_RECORD)) };

/** An item of one of the history's lists. */
function historyItem(required: Record<string, JsonSchema>, optional: Record<string, JsonSchema>): JsonSchema {
  return objectOf(
    {
      ...ORIGIN,
      via: ref('Via'),
      approval: allRequired({ id: TEXT, approver: ref('Caller') }),
      ...required,
      ...optional,
    },
    Object.keys({ ...ORIGIN, ...required }),
  );
}

const PROPOSED_WRITE = {
  collection: TEXT,
  kind: enumOf(['create', 'update', 'delete', 'action']),
  values: listOf(ANY_OBJECT),
  valueCount: COUNT,
};

const PROPOSAL = {
  id: { ...TEXT, format: 'uuid' },
  status: enumOf([...PROPOSAL_STATUSES]),
  createdAt: INSTANT,
  expiresAt: INSTANT,
  proposer: ref('Caller'),
  isOwn: FLAG,
  canDecide: FLAG,
  writes: listOf(
    objectOf({ ...PROPOSED_WRITE, action: TEXT, secrets: listOf(TEXT) }, Object.keys(PROPOSED_WRITE)),
  ),
  changes: listOf(
    objectOf({ ...CHANGE_OF_RECORD, isCascade: FLAG, secrets: listOf(TEXT) }, Object.keys(CHANGE_OF_RECORD)),
  ),
};

const SCHEMA = {
  collections: listOf(ANY_OBJECT),
  charts: listOf(TEXT),
  limits: { ...ANY_OBJECT, additionalProperties: COUNT },
  caller: ref('Caller'),
  isAdministrator: FLAG,
  hasHistory: FLAG,
};

/** An object whose other keys depend on its `type`. */
const taggedObject = (types: string[]): JsonSchema => ({
  ...ANY_OBJECT,
  properties: { type: enumOf(types) },
  required: ['type'],
});

/**
 * The components that do not depend on the collections. Their names have no dot, so they never collide with a
 * collection's.
 */
export const SHARED_SCHEMAS: Record<string, JsonSchema> = {
  Error: {
    ...ANY_OBJECT,
    properties: {
      code: enumOf(Object.keys(ERROR_STATUS)),
      message: TEXT,
      errors: { ...ANY_OBJECT, additionalProperties: TEXT },
      index: COUNT,
      requestId: TEXT,
    },
    required: ['code', 'message'],
  },
  Change: objectOf({ ...CHANGE_OF_RECORD, isCascade: FLAG }, Object.keys(CHANGE_OF_RECORD)),
  ChangeCount: objectOf(
    { collection: TEXT, action: CHANGE_PROPERTIES.action, count: COUNT, isLowerBound: FLAG, isCascade: FLAG },
    ['action', 'count'],
  ),
  HistoryEntry: historyItem(CHANGE_PROPERTIES, { secrets: listOf(TEXT) }),
  RequestChange: historyItem(CHANGE_OF_RECORD, { secrets: listOf(TEXT) }),
  Request: historyItem(REQUEST, { isLowerBound: FLAG, irreversible: TEXT }),
  Proposal: objectOf(
    {
      ...PROPOSAL,
      reason: TEXT,
      collection: TEXT,
      via: ref('Via'),
      unlisted: listOf(ref('ChangeCount')),
      triggers: listOf(TEXT),
      irreversible: TEXT,
      isPartial: FLAG,
      records: listOf(allRequired({ collection: TEXT, id: CHANGE_OF_RECORD.id, record: ANY_OBJECT })),
      recordCount: COUNT,
      decision: objectOf({ by: ref('Caller'), at: INSTANT, comment: TEXT, changeId: TEXT, error: TEXT }, [
        'by',
        'at',
      ]),
    },
    Object.keys(PROPOSAL),
  ),
  Via: objectOf(
    { type: enumOf(['action', 'import', 'revert']), collection: TEXT, name: TEXT, changeIds: listOf(TEXT) },
    ['type'],
  ),
  Caller: objectOf({
    id: { type: ['string', 'number', 'null'] },
    email: orNull(TEXT),
    name: TEXT,
    role: orNull(TEXT),
    tags: ANY_OBJECT,
    timezone: TEXT,
  }),
  Session: objectOf(
    {
      caller: orNull(ref('Caller')),
      methods: listOf(enumOf(['oidc', 'password', 'token'])),
      oidc: objectOf({ label: TEXT, error: TEXT }, ['label']),
      display: ANY_OBJECT,
    },
    ['caller', 'methods'],
  ),
  Group: allRequired({ value: {}, group: ANY_OBJECT }),
  ActionResult: taggedObject(['Success', 'Redirect', 'Webhook', 'File']),
  Chart: taggedObject([
    'Value',
    'Objective',
    'Percentage',
    'Distribution',
    'Leaderboard',
    'TimeBased',
    'Smart',
  ]),
  Schema: objectOf(
    { ...SCHEMA, display: ANY_OBJECT, savedViews: ANY_OBJECT, hasApprovals: FLAG },
    Object.keys(SCHEMA),
  ),
};
