import type { RoleApi } from '@coppice/customizer';
import type { Meta } from '../contract';
import type { JsonSchema } from './json-schema';
import type { ParameterName } from './parameters';

/** One OpenAPI operation of a route. A route has one for each collection, relation, action or chart that it applies to. */
export interface Operation {
  /** The values to fill in for the `:name`s in the route's path. The others remain path parameters. */
  readonly pathValues?: Readonly<Record<string, string>>;
  readonly summary: string;
  /** The request's body. Left out if that is a file, or is made of the route's parameters. */
  readonly body?: JsonSchema;
  /** 200 by default. */
  readonly status?: 201 | 204;
  readonly data?: JsonSchema;
  /** The keys that `meta` may have. */
  readonly meta?: Partial<Record<keyof Meta, JsonSchema>>;
  /** The whole reply, where it is not made of `data` and `meta`. */
  readonly reply?: JsonSchema;
  /** The media type of a file that it may answer with. */
  readonly fileTypes?: readonly string[];
}

/** Lists a route's operations for one role, leaving out what that role may not do. */
export type OperationLister = (api: RoleApi) => Operation[];

/** The part of a route from which the OpenAPI document is generated. */
export interface DocumentedRoute {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below `/api`, with `:name` for each variable segment. */
  readonly path: string;
  readonly isPublic?: boolean;
  readonly parameters?: readonly ParameterName[];
  readonly body?: 'records' | 'parameters' | 'bytes' | 'credentials';
  readonly checksVersion?: true;
  /** Usually made with a function of `openapi/list-operations.ts`. */
  readonly openapi: OperationLister;
}
