import {
  type Caller,
  type ColumnField,
  type Field,
  looksSecret,
  type NamedSchema,
  operandOf,
  writableSecretsOf,
} from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import {
  type CallerJson,
  type CollectionJson,
  type ColumnJson,
  type FieldJson,
  isRestOperator,
  type SchemaJson,
} from '../contract';
import { encodeBinary } from '../http/binary';
import type { Reply } from '../http/reply';
import type { RouteContext } from '../http/route-context';
import { ref } from '../openapi/json-schema';
import { once } from '../openapi/list-operations';
import { allowedWrites } from '../records/allowed-writes';
import { viewRightsOf } from '../saved-views/view-rights';
import type { Route } from './route';

/** Copies the keys one by one, so that internal ones never become part of the API. */
function columnToJson(field: ColumnField): ColumnJson {
  return {
    type: field.type,
    columnType: field.columnType,
    enumValues: field.enumValues,
    bounds: field.bounds,
    allowNull: field.allowNull,
    isPrimaryKey: field.isPrimaryKey,
    isReadOnly: field.isReadOnly,
    deniedWrites: field.deniedWrites,
    isComputed: field.isComputed ?? false,
    isSortable: field.isSortable,
    filterOperators: [...field.filterOperators].filter(isRestOperator),
    hasDefault: field.hasDefault,
    defaultValue: encodeBinary(field.defaultValue),
    choices: field.choices,
    generatedOn: field.generatedOn,
    validation: field.validation?.map(({ operator, value }) => ({
      operator,
      value: operandOf(operator) === 'regexp' ? String(value) : encodeBinary(value),
    })),
  };
}

function fieldToJson(collection: string, name: string, field: Field): FieldJson {
  if (field.type === 'Column')
    return {
      ...columnToJson(field),
      looksSecret: looksSecret(collection, name, field.columnType) || undefined,
    };
  const { type, foreignCollection, localFields, foreignFields, isLoose, discriminator } = field;
  const through = field.type === 'ManyToMany' ? field.through : undefined;
  return { type, foreignCollection, localFields, foreignFields, through, isLoose, discriminator };
}

/** Copies the keys one by one, since `authenticate` may have returned a whole user. */
export function callerToJson({ id, email, role, tags, timezone }: Caller): CallerJson {
  return { id, email, role, tags, timezone };
}

export function collectionToJson(api: RoleApi, { name, schema }: NamedSchema): CollectionJson {
  const { primaryKey, isReadOnly, isSearchable, isCountable, segments, actions, charts } = schema;
  const fields = Object.fromEntries(
    Object.entries(schema.fields).map(([key, field]) => [key, fieldToJson(name, key, field)]),
  );
  const allow = allowedWrites(schema);
  const needsApproval = api.oversight?.needsApproval(name);
  const secrets = writableSecretsOf(schema).map(([key, column]) => [key, columnToJson(column)] as const);
  return {
    name,
    primaryKey,
    allow,
    needsApproval: needsApproval?.length ? needsApproval : undefined,
    maxChanges: api.oversight?.maxChanges(name),
    isReadOnly,
    isSearchable,
    isCountable,
    isSafeToPreview: api.isSafeToPreview(name),
    fields,
    secrets: secrets.length > 0 ? Object.fromEntries(secrets) : undefined,
    segments,
    actions,
    charts,
    softDelete: schema.softDelete,
    namespace: schema.namespace,
    display: api.displayOf(name),
  };
}

function readSchema({ api, limits, call }: RouteContext): Reply<SchemaJson> {
  const collections = [...api.collections.values()].map(collection => collectionToJson(api, collection));
  return {
    data: {
      collections,
      charts: api.charts,
      limits,
      caller: callerToJson(call.caller),
      isAdministrator: api.isAdministrator,
      hasHistory: api.history !== undefined,
      hasApprovals: api.approvals && true,
      savedViews: api.savedViews && viewRightsOf(api, call.caller),
      display: api.display,
    },
  };
}

export const schemaRoute: Route = {
  method: 'GET',
  path: '/-/schema',
  kind: 'read',
  parameters: ['timezone'],
  openapi: once({ summary: 'Describe the collections', data: ref('Schema') }),
  handle: readSchema,
};
