import { groupBy } from '@coppice/core';
import { plural } from 'pluralize';
import { roleOf } from '../columns/timestamps';
import { type Column, isUnique, type Table } from '../database/table';
import type { Finding } from '../finding';
import { type FieldNames, inStyleOf } from './field-names';
import type { Reference } from './find-references';

type End = Pick<Reference, 'table' | 'column' | 'stem' | 'target'>;

const INCIDENTAL = /^(position|(sort_|display_)?order|sort|weight|deleted_at|lock_version)$/;

/** Whether a table with two foreign keys is there to link their records, and a link can be made from the two keys. */
function isJunction(
  [{ table, column: first }, { column: second }]: readonly End[],
  isReferred: boolean,
): boolean {
  if ([first, second].some(({ name }) => isUnique(table, [name]))) return false;
  const isOwnId = ({ field }: Column): boolean =>
    field.isPrimaryKey && table.config.stored.schema.primaryKey.length === 1;
  const rest = table.columns.filter(
    column => column !== first && column !== second && !isOwnId(column) && !roleOf(table, column),
  );
  // A link that has a type cannot be made without one, whatever its default.
  const isOptional = ({ field, words }: Column): boolean =>
    (field.allowNull || field.hasDefault) && words.at(-1) !== 'type';
  if (isUnique(table, [first.name, second.name])) return rest.every(isOptional);
  return !isReferred && rest.every(column => isOptional(column) && INCIDENTAL.test(column.words.join('_')));
}

function manyToMany(near: End, far: End, names: FieldNames): Finding {
  const { table: junction, target } = near;
  const short = plural(inStyleOf(far.column, far.stem));
  // Django names a junction after its owner and the field, which may be a role: `list_moderators`.
  const role =
    junction.name.startsWith(`${target.table.name}_`) && junction.name.slice(target.table.name.length + 1);
  const roles =
    role && role === plural(role) && !role.endsWith(short) && far.target.table !== target.table ? [role] : [];
  const name = names.take([target.table], [...roles, short, `${short}_through_${junction.name}`]);
  const keys = {
    originKey: near.column.name,
    ...(!target.key.field.isPrimaryKey && { originKeyTarget: target.key.name }),
    foreignKey: far.column.name,
    ...(!far.target.key.field.isPrimaryKey && { foreignKeyTarget: far.target.key.name }),
  };
  return {
    kind: 'manyToMany',
    collection: target.table.name,
    call: ['addManyToManyRelation', name, far.target.table.name, junction.name, keys],
  };
}

/** The many-to-many relations through the tables that only link two others. `known` are those that have one already. */
export function findJunctions(
  ends: readonly End[],
  known: ReadonlySet<string>,
  names: FieldNames,
): Finding[] {
  const referred = new Set<Table>(ends.map(({ target }) => target.table));
  return [...groupBy(ends, end => end.table)].flatMap(([table, pair]) =>
    pair.length === 2 &&
    !known.has(table.name) &&
    pair.every(end => end.target.table !== table) &&
    isJunction(pair, referred.has(table))
      ? [manyToMany(pair[0], pair[1], names), manyToMany(pair[1], pair[0], names)]
      : [],
  );
}
