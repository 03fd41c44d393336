import type { ColumnField, Row } from '@coppice/core';
import type { WriteHandler } from '../face/definitions';
import { createSelector } from '../selection';
import type { ServedCollection } from '../served';
import type { Decorator } from '../stack';
import { inBatchUnless } from '../update-each';
import { isRequiredByRule } from '../validation/rules';
import { atIndex, expandRecord } from './expand-record';

function writeReplacement(fields: 'all' | 'added'): Decorator {
  return (inner, draft, stack) => {
    const handlers = new Map<string, WriteHandler>();
    for (const [field, { writer }] of draft.settings)
      if (writer && (fields === 'all' || draft.additions.has(field))) handlers.set(field, writer);
    if (handlers.size === 0) return inner;

    // An action may fill in the columns behind a required field itself.
    const required = [...handlers.keys()].filter(
      field => fields === 'all' && isRequiredByRule(inner.schema.fields[field] as ColumnField),
    );
    const shared = { stack, collection: draft.name, handlers, required };
    const select = createSelector(inner, draft);
    const outer: ServedCollection = {
      ...inner,
      async create(call, records) {
        const expansion = { ...shared, call };
        const expanded: Row[] = [];
        // One record at a time, so that a handler which finds or creates something sees what the last one made.
        try {
          for (const record of records) expanded.push(await expandRecord(expansion, record));
        } catch (error) {
          throw records.length > 1 ? atIndex(error, expanded.length) : error;
        }
        return inner.create(call, expanded);
      },
      async update(call, filter, patch) {
        if (!Object.keys(patch).some(field => handlers.has(field))) return inner.update(call, filter, patch);
        const selection = await select(call, filter);
        if (selection.records.length === 0) return { affected: 0, applied: {} };
        return inner.update(call, selection, await expandRecord({ ...shared, call, filter }, patch));
      },
    };
    return { ...outer, updateEach: inBatchUnless(field => handlers.has(field), outer, inner.updateEach) };
  };
}

/** Turns a write to a field into the patch that its handler returns. */
export const withWriteReplacement: Decorator = writeReplacement('all');

/**
 * The same for added fields alone. In Forest Admin an action writes a column without setting off its
 * handler, and one that hashes a password itself must not have it hashed twice.
 */
export const withAddedFieldWriting: Decorator = writeReplacement('added');
