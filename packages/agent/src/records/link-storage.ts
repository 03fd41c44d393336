import {
  allOf,
  andWhere,
  type Call,
  type ColumnField,
  type ConditionTree,
  isSameKey,
  type Key,
  matchKeys,
  matchType,
  type RelationField,
  type Row,
  typePatch,
  withTypeField,
} from '@coppice/core';
import { coerceKeyValue, type Referent } from '@coppice/customizer';
import type { RouteContext } from '../http/route-context';
import { byKey, type Resource, resourceOf } from './resource';

/** One of the two records to link, with the fields by which the relation joins it. */
export interface LinkEnd {
  readonly resource: Resource;
  readonly fields: readonly string[];
  key: Key;
  values: Key;
}

/** Reads and writes the link between two records, in the way that their kind of relation stores it. */
export interface LinkStorage {
  /** The ends whose values the link copies. */
  readonly referenced: readonly LinkEnd[];
  exists(): Promise<boolean>;
  add(): Promise<unknown>;
  remove(): Promise<unknown>;
}

const assign = (fields: readonly string[], values: Key): Row =>
  Object.fromEntries(fields.map((field, index) => [field, values[index]]));

/**
 * Converts an end's values to the types of the foreign key that refers to it: one may be text where the other
 * is a number.
 */
const toForeignKeyValues = ({ schema }: Resource, fields: readonly string[], { values }: LinkEnd): Key =>
  values.map((value, index) => coerceKeyValue(schema.fields[fields[index]] as ColumnField, value) ?? value);

async function hasAny(
  call: Call,
  resource: Resource,
  conditionTree: ConditionTree,
  field: string,
): Promise<boolean> {
  const query = { conditionTree, page: { limit: 1 }, lock: !resource.schema.isReadOnly };
  return (await resource.records.list(call, query, [field])).length > 0;
}

/**
 * The patch that clears a foreign key. Only its nullable columns are cleared if it has any, since a composite
 * key may share a required one, such as a tenant.
 */
function clearingPatch(resource: Resource, fields: readonly string[]): Row {
  const optional = fields.filter(
    name => (resource.schema.fields[name] as ColumnField | undefined)?.allowNull,
  );
  return Object.fromEntries((optional.length > 0 ? optional : fields).map(name => [name, null]));
}

const asReferent = (fields: readonly string[], owner: LinkEnd): Referent => ({
  fields,
  target: owner.resource.collection,
  targets: owner.fields,
  key: owner.values,
});

/** Whether the holder's foreign key refers to the owner, however it is spelled. */
async function refersTo(
  call: Call,
  holder: LinkEnd,
  { resource, fields, values }: LinkEnd,
): Promise<boolean> {
  const [key] = await resource.keys.resolve(call, resource.collection, fields, [holder.values]);
  return isSameKey(key, values);
}

async function foreignKeyLink(
  call: Call,
  { type, isLoose, discriminator }: RelationField,
  holder: LinkEnd,
  owner: LinkEnd,
): Promise<LinkStorage> {
  const { resource, key, fields } = holder;
  const values = toForeignKeyValues(resource, fields, owner);
  const isRespelled = isLoose && !isSameKey(holder.values, values) && (await refersTo(call, holder, owner));
  const linked = andWhere(
    byKey(resource, key),
    allOf([matchKeys(fields, [isRespelled ? holder.values : values]), matchType(discriminator)]),
  );
  const unlinked = clearingPatch(resource, withTypeField(fields, discriminator));

  async function unlinkFormerHolder(): Promise<void> {
    const conditionTree = isLoose
      ? await resource.keys.matchStored(call, resource.collection, [asReferent(fields, owner)])
      : matchKeys(fields, [values]);
    if (await hasAny(call, resource, conditionTree, fields[0]))
      await resource.records.update(call, { conditionTree }, unlinked);
  }

  return {
    referenced: [owner],
    exists: () => hasAny(call, resource, allOf([linked.conditionTree]), fields[0]),
    async add() {
      if (type === 'OneToOne') await unlinkFormerHolder();
      await resource.records.update(call, byKey(resource, key), {
        ...assign(fields, values),
        ...typePatch(discriminator),
      });
    },
    remove: () => resource.records.update(call, linked, unlinked),
  };
}

export async function linkStorageOf(
  context: RouteContext,
  relation: RelationField,
  local: LinkEnd,
  foreign: LinkEnd,
): Promise<LinkStorage> {
  const { call } = context;
  if (relation.type === 'ManyToOne') return foreignKeyLink(call, relation, local, foreign);
  if (relation.type !== 'ManyToMany') return foreignKeyLink(call, relation, foreign, local);
  const { collection, localFields, foreignFields } = relation.through;
  const junction = resourceOf(context, collection);
  const fields = [...localFields, ...foreignFields];
  const values = [
    ...toForeignKeyValues(junction, localFields, local),
    ...toForeignKeyValues(junction, foreignFields, foreign),
  ];
  const conditionTree = relation.isLoose
    ? await junction.keys.matchStored(call, collection, [
        asReferent(localFields, local),
        asReferent(foreignFields, foreign),
      ])
    : matchKeys(fields, [values]);
  return {
    referenced: [local, foreign],
    exists: () => hasAny(call, junction, conditionTree, localFields[0]),
    add: () => junction.records.create(call, [assign(fields, values)]),
    remove: () => junction.records.delete(call, { conditionTree }),
  };
}
