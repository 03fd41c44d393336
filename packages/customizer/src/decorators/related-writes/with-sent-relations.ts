import {
  asToManyPatch,
  type Call,
  getCollection,
  isRecord,
  isToOne,
  type RelationField,
  type Row,
  type ToManyValue,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import type { Stack } from '../../stack/stack';

/**
 * Sends the nested patches of a caller with every right to the top of the related collection's stack, so that they are
 * told from those that handlers add. For other callers, the access decorator does this. `sent` is the caller's part of a
 * nested write.
 */
export function withSentRelations(stack: Stack, name: string, sent?: readonly Row[]): DecoratedCollection {
  const inner = getCollection(stack.levels.top, name);

  function withEntries(call: Call, given: readonly Row[]): Call {
    const relatedEntry: Call['relatedEntry'] = (relation, target) => {
      const naming = (sent ?? given).filter(record => Object.hasOwn(record, relation));
      if (naming.length === 0) return undefined;
      const field = inner.schema.fields[relation] as RelationField;
      const values = naming.map(record => record[relation]);
      const nested = isToOne(field)
        ? values
        : values.flatMap(value => Object.values(asToManyPatch((value ?? []) as ToManyValue)).flat());
      return withSentRelations(stack, target, nested.filter(isRecord));
    };
    return { ...call, relatedEntry };
  }

  return {
    ...inner,
    create: (call, records) => inner.create(withEntries(call, records), records),
    update: (call, filter, patch) => inner.update(withEntries(call, [patch]), filter, patch),
    updateEach: (call, patches) =>
      inner.updateEach(
        withEntries(
          call,
          patches.map(({ patch }) => patch),
        ),
        patches,
      ),
  };
}
