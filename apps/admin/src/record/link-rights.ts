import type { Column } from '../api/types';
import type { Catalog, Link } from '../schema/catalog';

/** What the caller may do with a to-many relation: it takes writing either a junction or a foreign key. */
export function linkRights({ collections }: Catalog, link: Link): Record<'add' | 'link' | 'unlink', boolean> {
  const { target, through, foreignFields } = link;
  if (through) {
    const allow = collections.get(through.collection)?.allow;
    return { add: !!allow?.create && target.allow.create, link: !!allow?.create, unlink: !!allow?.delete };
  }
  const keys = foreignFields.map(name => target.fields[name] as Column);
  const isWritable = keys.every(key => !key.isReadOnly);
  const canLink = isWritable && target.allow.update && target.primaryKey.length > 0;
  return {
    add: isWritable && target.allow.create,
    link: canLink,
    unlink: canLink && keys.every(key => key.allowNull),
  };
}
