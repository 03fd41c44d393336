import {
  asToManyPatch,
  getCollection,
  isRecord,
  isToOne,
  type RelationField,
  type RequestedWrite,
  type Row,
  TO_MANY_OPERATIONS,
  type ToManyValue,
  toManyWrites,
  withoutKey,
  type WriteKind,
} from '@coppice/core';
import { configOf } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';

export const namesIn = (records: readonly Row[]): Set<string> =>
  new Set(records.flatMap(record => Object.keys(record)));

const asTentative = (write: RequestedWrite): RequestedWrite => ({ ...write, isTentative: true });

function alongToOne(
  stack: Stack,
  kind: WriteKind,
  relation: RelationField,
  given: unknown[],
): RequestedWrite[] {
  const { type, foreignCollection } = relation;
  const nested = given.filter(isRecord);
  // Null clears the foreign key, which only the other record holds in a one-to-one.
  const unlinks =
    type === 'OneToOne' && given.includes(null) ? requestedWrites(stack, foreignCollection, 'update') : [];
  if (nested.length === 0) return unlinks;
  const [likely, ...deeper] = requestedWrites(stack, foreignCollection, kind, nested);
  const other = asTentative({ ...likely, kind: kind === 'create' ? 'update' : 'create' });
  return [likely, other, ...deeper, ...unlinks];
}

function alongToMany(
  stack: Stack,
  owner: string,
  relation: RelationField,
  given: unknown[],
): RequestedWrite[] {
  const { foreignCollection } = relation;
  const { schema } = getCollection(stack.internalCatalog, foreignCollection);
  const patches = given.flatMap(value => (value ? asToManyPatch(value as ToManyValue) : []));
  return TO_MANY_OPERATIONS.flatMap(operation => {
    const items = patches.flatMap(patch => patch[operation] ?? []);
    if (items.length === 0) return [];
    const values = operation === 'update' ? items.map(item => withoutKey(schema, item)) : items;
    return toManyWrites(owner, relation, operation).flatMap(({ collection, write }, index) => {
      const hasValues = index === 0 && (operation === 'create' || operation === 'update');
      return requestedWrites(stack, collection, write, hasValues ? values : []);
    });
  });
}

/** The write of these new records or patches, and after it all that is nested in them. */
export function requestedWrites(
  stack: Stack,
  collection: string,
  kind: WriteKind,
  records: readonly Row[] = [],
): RequestedWrite[] {
  const { fields } = getCollection(stack.internalCatalog, collection).schema;
  const names = [...namesIn(records)];
  const relations = names.filter(name => fields[name].type !== 'Column');
  const values =
    relations.length > 0
      ? records.map(record =>
          Object.fromEntries(Object.entries(record).filter(([name]) => !relations.includes(name))),
        )
      : records;
  const writes: RequestedWrite[] = [{ collection, kind, fields: names, values }];

  // To set the mark of a soft delete is to delete.
  const mark = configOf(stack.configs, collection).softDelete?.field;
  if (
    kind === 'update' &&
    mark !== undefined &&
    records.some(record => Object.hasOwn(record, mark) && record[mark])
  )
    writes.push(...requestedWrites(stack, collection, 'delete'));

  return writes.concat(
    relations.flatMap(name => {
      const relation = fields[name] as RelationField;
      const given = records.filter(record => Object.hasOwn(record, name)).map(record => record[name]);
      return isToOne(relation)
        ? alongToOne(stack, kind, relation, given)
        : alongToMany(stack, collection, relation, given);
    }),
  );
}
