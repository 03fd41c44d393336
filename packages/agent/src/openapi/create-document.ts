import type { Row } from '@coppice/core';
import type { RoleApi } from '@coppice/customizer';
import { encodeSegment } from '../http/url';
import { COOKIE_NAME } from '../sign-in/session-cookie';
import { asJson, describeOperation } from './describe-operation';
import { ref, TEXT } from './json-schema';
import type { DocumentedRoute } from './operation';
import { PARAMETERS } from './parameters';
import { recordSchemas } from './record-schemas';
import { SHARED_SCHEMAS } from './shared-schemas';

const ID = 'The value of the primary key, or the values of a composite one as a CSV row.';

const TEMPLATE = /\{(\w+)\}/g;

const inPath = (name: string, description: string): Row => ({
  name,
  in: 'path',
  required: true,
  description,
  schema: TEXT,
});

function describePaths(api: RoleApi, routes: readonly DocumentedRoute[]): Record<string, Row> {
  const isOffered = (parameter: string): boolean =>
    (parameter !== 'explain' || api.isAdministrator) &&
    (parameter !== 'reason' || Boolean(api.approvals && api.oversight));
  const paths: Record<string, Row> = {};
  // OpenAPI forbids paths that differ only in their templates' names, as for a collection named `revert`.
  const pathsByShape = new Map<string, string>();
  for (const route of routes) {
    for (const operation of route.openapi(api)) {
      const filledPath = route.path.replace(/:(\w+)/g, (_, name: string) => {
        const value = operation.pathValues?.[name];
        return value === undefined ? `{${name}}` : encodeSegment(value);
      });
      const shape = filledPath.replace(TEMPLATE, '{}');
      const path = pathsByShape.get(shape) ?? filledPath;
      pathsByShape.set(shape, path);
      const pathParameters = Array.from(path.matchAll(TEMPLATE), ([, name]) => name);
      (paths[`/api${path}`] ??= {})[route.method.toLowerCase()] = describeOperation(
        route,
        operation,
        pathParameters,
        isOffered,
      );
    }
  }
  return paths;
}

function describeComponents({ collections }: RoleApi): Row {
  const parameters = Object.entries(PARAMETERS);
  return {
    schemas: Object.fromEntries([
      ...[...collections.values()].flatMap(collection => recordSchemas(collections, collection)),
      ...Object.entries(SHARED_SCHEMAS),
      ...parameters.map(([name, { description, schema, inBody = schema }]) => [
        `Parameter-${name}`,
        { description, ...inBody },
      ]),
    ]),
    parameters: {
      ...Object.fromEntries(
        parameters.map(([name, { description, schema }]) => [
          name,
          { name, in: 'query', description, schema },
        ]),
      ),
      'path.id': inPath('id', ID),
      'path.relatedId': inPath('relatedId', ID),
      'path.collection': inPath('collection', 'The name of a collection.'),
      'path.viewId': inPath('viewId', 'The `id` of a saved view.'),
      'path.proposalId': inPath('proposalId', 'The `id` of a proposal.'),
      'path.changeId': inPath('changeId', 'The `changeId` of an entry in the history.'),
      'If-Match': {
        name: 'If-Match',
        in: 'header',
        description: 'Refuses with 412 unless the record still has this ETag.',
        schema: TEXT,
      },
    },
    responses: { Error: { description: 'A refusal or a fault.', content: asJson(ref('Error')) } },
    securitySchemes: {
      token: { type: 'http', scheme: 'bearer' },
      session: { type: 'apiKey', in: 'cookie', name: COOKIE_NAME },
    },
  };
}

/** The OpenAPI 3.1 document of all that one role may do, without `servers`. */
export function createDocument(api: RoleApi, routes: readonly DocumentedRoute[]): Row {
  return {
    openapi: '3.1.0',
    info: { title: 'Coppice', version: '1' },
    security: [{ token: [] }, { session: [] }],
    tags: [...api.collections.keys()].map(name => ({ name })),
    paths: describePaths(api, routes),
    components: describeComponents(api),
  };
}
