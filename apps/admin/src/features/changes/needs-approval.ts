import type { Catalog } from '../../catalog/catalog';

/**
 * Whether the schema says that a kind of write, or an action, waits for approval. Any other request may be held
 * too, for a nested write, a cascade or a write handler's patch.
 */
export function needsApproval(
  { collections }: Catalog,
  { collection = '', action = '' }: { collection?: string; action?: string } = {},
): boolean {
  return !!collections.get(collection)?.needsApproval?.includes(action);
}
