import type { Row } from '@coppice/core';
import { WORKBOOK_TYPE } from '../contract';
import {
  ANY_OBJECT,
  escapeComponentName,
  FLAG,
  type JsonSchema,
  listOf,
  objectOf,
  ref,
  TEXT,
} from './json-schema';
import type { DocumentedRoute, Operation } from './operation';

const PLAN = { plan: listOf(ANY_OBJECT), durationMs: { type: 'number' } };
const CHANGES = {
  changes: listOf(ref('Change')),
  unlisted: listOf(ref('ChangeCount')),
  triggers: listOf(TEXT),
  irreversible: TEXT,
  changeId: TEXT,
};
const PREVIEW = { ...CHANGES, isPartial: FLAG, needsApproval: FLAG, refusal: ref('Error') };
const ETAG = { ETag: { description: 'The version of the stored record, for If-Match.', schema: TEXT } };
const LOCATION = { Location: { description: 'The path of the record, if one was sent.', schema: TEXT } };

export const asJson = (schema: JsonSchema): Row => ({ 'application/json': { schema } });

const parameterRef = (name: string): Row => ({ $ref: `#/components/parameters/${name}` });

function requestContent(
  route: DocumentedRoute,
  { body }: Operation,
  parameters: readonly string[],
): Row | undefined {
  if (route.body === 'bytes') return { 'text/csv': { schema: TEXT }, [WORKBOOK_TYPE]: {} };
  if (route.body !== 'parameters') return body && asJson(body);
  return asJson(objectOf(Object.fromEntries(parameters.map(name => [name, ref(`Parameter-${name}`)]))));
}

function successOf({ data, meta, reply, fileTypes = [] }: Operation, more: Record<string, JsonSchema>): Row {
  const keys = { ...meta, ...more };
  const parts = { ...(data && { data }), ...(Object.keys(keys).length > 0 && { meta: objectOf(keys) }) };
  return {
    ...asJson(reply ?? objectOf(parts, [data ? 'data' : 'meta'])),
    ...Object.fromEntries(fileTypes.map(type => [type, {}])),
  };
}

function responsesOf(route: DocumentedRoute, operation: Operation, parameters: readonly string[]): Row {
  const { status, data } = operation;
  const takesDryRun = parameters.includes('dryRun');
  const more = { ...(parameters.includes('explain') && PLAN), ...(takesDryRun && PREVIEW) };
  const headers = data && route.checksVersion ? ETAG : undefined;
  const responses: Row = {};
  if (!status || takesDryRun) {
    responses[200] = {
      description: status ? 'A dry run, a preview, or a reply with `changes`.' : 'Done.',
      headers,
      content: successOf(operation, more),
    };
  }
  if (status === 201) {
    responses[201] = {
      description: 'Created.',
      headers: { ...LOCATION, ...ETAG },
      content: successOf(operation, CHANGES),
    };
  }
  if (parameters.includes('reason')) {
    responses[202] = {
      description: 'The request waits for approval, and has changed nothing.',
      content: successOf({ summary: operation.summary, data: ref('Proposal') }, { refusal: ref('Error') }),
    };
  }
  if (status === 204) responses[204] = { description: 'Done.' };
  return { ...responses, default: { $ref: '#/components/responses/Error' } };
}

/**
 * The `operationId`. It is unique, since no two routes have the same segments and punctuation in names is
 * escaped.
 */
function idOf({ method, path }: DocumentedRoute, { pathValues = {} }: Operation): string {
  const words = path
    .split('/')
    .slice(1)
    .map(part => {
      const name = part[0] === ':' ? pathValues[part.slice(1)] : undefined;
      return name === undefined ? part.replace(':', '-') : escapeComponentName(name);
    });
  return [method.toLowerCase(), ...words].join('.');
}

/** OpenAPI's Operation Object. `inPath` names the parameters that are left in its path. */
export function describeOperation(
  route: DocumentedRoute,
  operation: Operation,
  inPath: readonly string[],
  isOffered: (parameter: string) => boolean,
): Row {
  const parameters = route.parameters?.filter(isOffered) ?? [];
  const content = requestContent(route, operation, parameters);
  return {
    operationId: idOf(route, operation),
    summary: operation.summary,
    tags: operation.pathValues?.collection === undefined ? undefined : [operation.pathValues.collection],
    security: route.isPublic ? [] : undefined,
    parameters: [
      ...inPath.map(name => `path.${name}`),
      ...(route.body === 'parameters' ? [] : parameters),
      ...(route.checksVersion ? ['If-Match'] : []),
    ].map(parameterRef),
    requestBody: content && { required: route.body !== 'parameters', content },
    responses: responsesOf(route, operation, parameters),
  };
}
