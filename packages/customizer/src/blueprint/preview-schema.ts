import {
  type CollectionSchema,
  type ColumnField,
  columnsOf,
  CoppiceError,
  resolveScalar,
} from '@coppice/core';
import { applySettings } from './apply-settings';
import { type Draft, draftOf, type Drafts } from './draft';
import { outline, withoutFields } from './outline';
import { importedColumn } from './resolve-import';

/** A collection's schema as the customizations so far have left it, for the plugins that come after them. */
export function previewSchema(drafts: Drafts, draft: Draft): CollectionSchema {
  const importing = new Set<unknown>();
  let catalog: Map<string, { name: string; schema: CollectionSchema }> | undefined;

  function imported(owner: Draft, name: string): ColumnField | undefined {
    const addition = owner.additions.get(name);
    if (addition?.kind !== 'import' || importing.has(addition)) return undefined;
    catalog ??= new Map(
      [...drafts.values()].map(each => [each.name, { name: each.name, schema: outline(each) }]),
    );
    const target = resolveScalar(catalog, owner.name, addition.path);
    importing.add(addition);
    const column = preview(draftOf(drafts, target.owner.name), target.name, target.field);
    importing.delete(addition);
    return { ...importedColumn(column), isReadOnly: addition.readonly === true || column.isReadOnly };
  }

  function preview(owner: Draft, name: string, outlined: ColumnField): ColumnField {
    try {
      return applySettings(owner, name, imported(owner, name) ?? outlined);
    } catch (error) {
      // What it needs may be declared later. If not, drawing the blueprint reports it.
      if (error instanceof CoppiceError) return outlined;
      throw error;
    }
  }

  const schema = outline(draft);
  for (const [name, column] of columnsOf(schema)) schema.fields[name] = preview(draft, name, column);
  return withoutFields(schema, draft.hidden);
}
