import type { Discriminator, RelationField } from '../schema/schema';
import type { Row } from '../values/records';
import { type Key, keyOf, matchKeys } from './keys';
import type { ConditionTree } from './query';

/** A relation's discriminator, if it is a field of that end. It stands beside the foreign key. */
export function discriminatorAt(
  end: 'local' | 'foreign',
  relation: RelationField,
): Discriminator | undefined {
  return (relation.type === 'ManyToOne') === (end === 'local') ? relation.discriminator : undefined;
}

/** The condition that a polymorphic foreign key is of this type. Undefined for an ordinary one. */
export function matchType(discriminator: Discriminator | undefined, prefix = ''): ConditionTree | undefined {
  return (
    discriminator &&
    matchKeys(
      [prefix + discriminator.field],
      discriminator.values.map(value => [value]),
    )
  );
}

/** The values that make a polymorphic foreign key be of this type. */
export function typePatch(discriminator: Discriminator | undefined): Row {
  return discriminator ? { [discriminator.field]: discriminator.values[0] } : {};
}

/** The fields of a foreign key, with its discriminator if it has one. */
export function withTypeField(
  fields: readonly string[],
  discriminator: Discriminator | undefined,
): readonly string[] {
  return discriminator ? [...fields, discriminator.field] : fields;
}

/** A record's foreign key. It is all nulls if the record refers to another type. */
export function foreignKeyOf(record: Row, fields: readonly string[], discriminator?: Discriminator): Key {
  const isOfType = discriminator?.values.includes(record[discriminator.field] as string) ?? true;
  return isOfType ? keyOf(record, fields) : fields.map(() => null);
}

/** The fields of a record that decide which records a relation gives for it. */
export function localFieldsOf(relation: RelationField): readonly string[] {
  return withTypeField(relation.localFields, discriminatorAt('local', relation));
}

/** The key that a relation follows from a record, which must hold `localFieldsOf` it. */
export function localKeyOf(record: Row, relation: RelationField): Key {
  return foreignKeyOf(record, relation.localFields, discriminatorAt('local', relation));
}
