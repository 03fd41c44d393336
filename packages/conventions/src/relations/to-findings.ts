import { polymorphicName } from '@coppice/customizer';
import { plural, singular } from 'pluralize';
import { isUnique } from '../database/table';
import type { Finding } from '../finding';
import { type FieldNames, inStyleOf } from './field-names';
import type { Polymorphic } from './find-polymorphic';
import type { Reference } from './find-references';

/** The relations both ways. `hasRivals` says that its table has other keys to the same target. */
export function referenceFindings(reference: Reference, hasRivals: boolean, names: FieldNames): Finding[] {
  const { table, column, stem, target, isNamed, canEnforce, doubt } = reference;
  const role = inStyleOf(column, stem);
  const noun = target.table.words[target.table.words.length - 1];
  const name = names.take(
    [table],
    [role, inStyleOf(column, [...stem, stem.at(-1) === noun ? 'record' : noun])],
  );
  const isOneToOne = isUnique(table, [column.name]);
  const plain = isOneToOne ? singular(table.name) : plural(table.name);
  const isChild = target.table === table && stem[0] === 'parent' && !isOneToOne;
  const isPlain = isNamed || (!hasRivals && target.table !== table);
  const inverse = names.take(
    [target.table],
    [...(isChild ? ['children'] : isPlain ? [plain] : []), `${plain}_as_${role}`],
  );
  const key = target.key.field.isPrimaryKey ? undefined : target.key.name;
  const definition = {
    foreignKey: column.name,
    foreignKeyTarget: key,
    inverse: isOneToOne ? undefined : inverse,
    enforce: canEnforce || undefined,
  };
  const toOne: Finding = {
    kind: 'relations',
    collection: table.name,
    call: ['addManyToOneRelation', name, target.table.name, definition],
    doubt,
  };
  if (!isOneToOne || doubt) return [toOne];
  const back = { originKey: column.name, originKeyTarget: key };
  return [
    toOne,
    {
      kind: 'relations',
      collection: target.table.name,
      call: ['addOneToOneRelation', inverse, table.name, back],
    },
  ];
}

export function polymorphicFinding(
  { table, column, typeColumn, stem, targets }: Polymorphic,
  names: FieldNames,
): Finding {
  const tables = [...targets.keys()];
  const role = inStyleOf(column, stem);
  const isFree = (name: string): boolean => {
    const fields = tables.map(target => polymorphicName(name, target.name));
    return new Set(fields).size === fields.length && fields.every(field => names.isFree(table, field));
  };
  const name = [role, `${role}_record`].find(isFree);
  for (const target of name === undefined ? [] : tables)
    names.take([table], [polymorphicName(name as string, target.name)]);
  const definition = {
    typeField: typeColumn.name,
    foreignKey: column.name,
    targets: Object.fromEntries(
      [...targets].map(([target, types]) => [target.name, types.length > 1 ? types : types[0]]),
    ),
    ...(tables.length > 0 && {
      inverse: names.take(tables, [plural(table.name), `${plural(table.name)}_as_${role}`]),
      enforce: !column.field.isReadOnly || undefined,
    }),
  };
  const doubt =
    tables.length === 0
      ? 'No sampled row shows which collections it refers to.'
      : name === undefined
        ? 'Its names are taken.'
        : undefined;
  return {
    kind: 'polymorphic',
    collection: table.name,
    call: ['addPolymorphicRelation', name ?? role, definition],
    doubt,
  };
}
