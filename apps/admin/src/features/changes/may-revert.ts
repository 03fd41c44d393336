import type { ChangeJson, Meta, WriteKind } from '@coppice/agent/contract';
import type { Catalog, Collection } from '../../catalog/catalog';
import { isEqual } from '../../lib/is-equal';

type Change = Pick<ChangeJson, 'collection' | 'action' | 'before' | 'after'>;

const INVERSES: Record<WriteKind, WriteKind> = { create: 'delete', update: 'update', delete: 'create' };

/** A generated value is read-only for everyone, and does not stand in the way of a revert. */
function isWithheld({ fields, softDelete }: Collection, name: string): boolean {
  const field = fields[name];
  if (field?.type !== 'Column' || !field.isReadOnly || name === softDelete?.field) return false;
  return !(field.hasDefault && field.defaultValue === undefined);
}

/** Whether the role has the rights for the inverse of each change. The server also checks what the role cannot see. */
export function mayRevert(
  { collections, isAdministrator }: Catalog,
  { changes = [], unlisted = [] }: { changes?: readonly Change[]; unlisted?: Meta['unlisted'] },
): boolean {
  if (isAdministrator) return true;
  const allowsInverse = ({ collection = '', action }: { collection?: string; action: WriteKind }): boolean =>
    !!collections.get(collection)?.allow[INVERSES[action]];
  const writesWithheld = changes.some(({ collection, before, after }) => {
    const owner = collections.get(collection);
    return (
      owner &&
      before &&
      after &&
      Object.keys(after).some(name => !isEqual(before[name], after[name]) && isWithheld(owner, name))
    );
  });
  return !writesWithheld && [...changes, ...unlisted.filter(({ count }) => count > 0)].every(allowsInverse);
}
