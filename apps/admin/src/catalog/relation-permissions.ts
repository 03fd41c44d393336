import type { ColumnJson } from '@coppice/agent/contract';
import type { Catalog, Relation } from './catalog';

/**
 * What the caller may do with a to-many relation. Each operation writes a junction record or a foreign key.
 */
export function relationPermissions(
  { collections }: Catalog,
  relation: Relation,
): Record<'add' | 'link' | 'unlink', boolean> {
  const { target, through, foreignFields, discriminator } = relation;
  if (through) {
    const allow = collections.get(through.collection)?.allow;
    return { add: !!allow?.create && target.allow.create, link: !!allow?.create, unlink: !!allow?.delete };
  }
  const keys = foreignFields.map(name => target.fields[name] as ColumnJson);
  const type = discriminator && (target.fields[discriminator.field] as ColumnJson | undefined);
  const isWritable = keys.every(key => !key.isReadOnly) && !type?.isReadOnly;
  const canLink = isWritable && target.allow.update && target.primaryKey.length > 0;
  return {
    add: isWritable && target.allow.create,
    link: canLink,
    unlink: canLink && keys.every(key => key.allowNull),
  };
}
