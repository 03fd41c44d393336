import type { ChangeJson, Meta } from '@coppice/agent/contract';
import { forRecord } from '../../catalog/attributes';
import type { Attribute, Catalog } from '../../catalog/catalog';
import { isEqual } from '../../lib/is-equal';
import { changedFields } from './diff-table';

/** A reply's changes as sorted texts, without the values that differ on every run: times and generated values. */
function fingerprint({ collections }: Catalog, { changes = [], unlisted = [] }: Meta): string[] {
  const withNewRecords = new Set(changes.flatMap(({ collection, before }) => (before ? [] : collection)));

  function varies(attribute: Attribute, { collection, action, after }: ChangeJson): boolean {
    const { name, column, relation } = forRecord(attribute, after);
    return (
      !!column?.generatedOn ||
      (action === 'create' && !!column?.hasDefault && column.defaultValue === undefined) ||
      column?.columnType === 'Date' ||
      name === collections.get(collection)?.softDelete?.field ||
      (!!relation && withNewRecords.has(relation.target.name))
    );
  }

  function print(change: ChangeJson): string {
    const { collection, action, id, before, after } = change;
    const attributes = collections.get(collection)?.attributes ?? [];
    const varying = attributes.flatMap(attribute => (varies(attribute, change) ? attribute.name : []));
    const values = after
      ? changedFields(change).flatMap(name => (varying.includes(name) ? [] : [name, after[name]]))
      : [];
    return JSON.stringify([collection, action, before && id, values]);
  }

  return [...changes.map(print), ...unlisted.map(count => JSON.stringify(count))].sort();
}

/** Whether a write changed what its preview said it would. */
export function matchesPreview(catalog: Catalog, preview: Meta, result: Meta): boolean {
  return isEqual(fingerprint(catalog, preview), fingerprint(catalog, result));
}
