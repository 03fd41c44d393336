import { CoppiceError } from '../errors/coppice-error';
import { didYouMean, quote } from '../errors/message-text';
import { isToOne } from './fields';
import type { Catalog, ColumnField, Field, NamedSchema, RelationField } from './schema';

export interface Hop {
  readonly name: string;
  readonly relation: RelationField;
}

export interface ResolvedPath<F extends Field = Field> {
  /** The relations that the path crosses, in order. */
  readonly hops: readonly Hop[];
  /** The collection that holds the last field. */
  readonly owner: NamedSchema;
  readonly name: string;
  readonly field: F;
}

export function getCollection<C extends NamedSchema>(catalog: ReadonlyMap<string, C>, name: string): C {
  const collection = catalog.get(name);
  if (collection) return collection;
  throw new CoppiceError(
    'unknown_collection',
    `There is no collection ${quote(name)}.${didYouMean(name, catalog.keys())}`,
  );
}

/** A name may itself contain a colon, so the schema decides where a path splits. */
function firstHop({ schema }: NamedSchema, path: string): Hop | undefined {
  for (let end = path.indexOf(':'); end !== -1; end = path.indexOf(':', end + 1)) {
    const name = path.slice(0, end);
    const field = schema.fields[name];
    if (field && field.type !== 'Column') return { name, relation: field };
  }
  return undefined;
}

function unknownField({ name, schema }: NamedSchema, rest: string): Error {
  const [head] = rest.split(':');
  const unavailable = schema.unavailable?.get(head);
  if (unavailable) return unavailable;
  if (schema.secrets?.[head])
    return new CoppiceError(
      'unknown_field',
      `${quote(head)} of ${quote(name)} is secret, so it cannot be read.`,
    );
  const message = schema.fields[head]
    ? `${quote(head)} of ${quote(name)} is not a relation, so ${quote(rest)} leads nowhere.`
    : `${quote(name)} has no field ${quote(head)}.${didYouMean(head, Object.keys(schema.fields))}`;
  return new CoppiceError('unknown_field', message);
}

/** Follows a path such as `address:city`, or throws an error that names the nearest right field. */
export function resolvePath(catalog: Catalog, collection: string, path: string): ResolvedPath {
  const hops: Hop[] = [];
  let owner = getCollection(catalog, collection);
  let rest = path;
  for (;;) {
    const field = owner.schema.fields[rest];
    if (field) return { hops, owner, name: rest, field };
    const hop = firstHop(owner, rest);
    if (!hop) throw unknownField(owner, rest);
    hops.push(hop);
    owner = getCollection(catalog, hop.relation.foreignCollection);
    rest = rest.slice(hop.name.length + 1);
  }
}

/** As `resolvePath`, for a path that must end in a column. It may cross any relation. */
export function resolveColumn(catalog: Catalog, collection: string, path: string): ResolvedPath<ColumnField> {
  const resolved = resolvePath(catalog, collection, path);
  const { field } = resolved;
  if (field.type === 'Column') return resolved as ResolvedPath<ColumnField>;
  const [example] = Object.keys(getCollection(catalog, field.foreignCollection).schema.fields);
  throw new CoppiceError(
    'unknown_field',
    `${quote(path)} of ${quote(collection)} is a relation. Name one of its fields, such as ${quote(`${path}:${example}`)}.`,
  );
}

/** As `resolveColumn`, for a path that must give one value per record: in a sort or a group, or in a condition once that is checked. */
export function resolveScalar(catalog: Catalog, collection: string, path: string): ResolvedPath<ColumnField> {
  const resolved = resolveColumn(catalog, collection, path);
  const many = resolved.hops.find(hop => !isToOne(hop.relation));
  if (!many) return resolved;
  throw new CoppiceError(
    'invalid_query',
    `${quote(path)} of ${quote(collection)} has many values for each record, because of ${quote(many.name)}. Use a rollup in its place.`,
  );
}

/** As `resolvePath`, for the path of a quantifier: to-one relations, and then a to-many. */
export function resolveToMany(
  catalog: Catalog,
  collection: string,
  path: string,
): ResolvedPath<RelationField> {
  const resolved = resolvePath(catalog, collection, path);
  if (resolved.field.type !== 'Column' && !isToOne(resolved.field))
    return resolved as ResolvedPath<RelationField>;
  throw new CoppiceError(
    'invalid_query',
    `Some, None and Every are for a to-many relation, and ${quote(path)} of ${quote(collection)} is not one.`,
  );
}

/** The text that goes before a field's name to reach it across these hops: `''` or `'customer:address:'`. */
export function pathPrefix(hops: readonly Hop[]): string {
  return hops.map(hop => `${hop.name}:`).join('');
}
