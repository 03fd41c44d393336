import { ERROR_STATUS } from '@coppice/core';
import {
  allRequired,
  ANY_OBJECT,
  COUNT,
  FLAG,
  type JsonSchema,
  listOf,
  objectOf,
  oneOfThese,
  orNull,
  ref,
  TEXT,
} from './json-schema';

const SIDES = {
  action: oneOfThese(['create', 'update', 'delete']),
  before: orNull(ANY_OBJECT),
  after: orNull(ANY_OBJECT),
};

/** An object whose other keys depend on its `type`. */
const typed = (types: string[]): JsonSchema => ({
  ...ANY_OBJECT,
  properties: { type: oneOfThese(types) },
  required: ['type'],
});

/** Their names have no dot, and so are never those of a collection's components. */
export const SHARED_SCHEMAS: Record<string, JsonSchema> = {
  Error: {
    ...ANY_OBJECT,
    properties: {
      code: oneOfThese(Object.keys(ERROR_STATUS)),
      message: TEXT,
      errors: { ...ANY_OBJECT, additionalProperties: TEXT },
      index: COUNT,
      requestId: TEXT,
    },
    required: ['code', 'message'],
  },
  Change: allRequired({ collection: TEXT, id: { type: ['string', 'number'] }, ...SIDES }),
  HistoryEntry: allRequired({
    changeId: { ...TEXT, format: 'uuid' },
    at: { ...TEXT, format: 'date-time' },
    caller: ref('Caller'),
    ...SIDES,
  }),
  Caller: objectOf({
    id: { type: ['string', 'number', 'null'] },
    email: orNull(TEXT),
    role: orNull(TEXT),
    tags: ANY_OBJECT,
    timezone: TEXT,
  }),
  Session: allRequired({ caller: orNull(ref('Caller')), methods: listOf(oneOfThese(['password', 'token'])) }),
  Group: allRequired({ value: {}, group: ANY_OBJECT }),
  ActionResult: typed(['Success', 'Redirect', 'Webhook', 'File']),
  Chart: typed(['Value', 'Objective', 'Percentage', 'Distribution', 'Leaderboard', 'TimeBased', 'Smart']),
  Schema: allRequired({
    collections: listOf(ANY_OBJECT),
    charts: listOf(TEXT),
    limits: { ...ANY_OBJECT, additionalProperties: COUNT },
    caller: ref('Caller'),
    isAdministrator: FLAG,
    hasHistory: FLAG,
  }),
};
