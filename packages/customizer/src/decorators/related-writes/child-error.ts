import {
  type CoppiceError,
  hasOwnMessage,
  type Key,
  recordError,
  type Row,
  StillReferencedError,
  withDetails,
} from '@coppice/core';

/** One entry of a list that is written to a to-many relation. */
export interface Item {
  readonly values: Row;
  /** The keys of the records that it is written for, by their `keyText`. An update by filter may have several. */
  readonly parents: ReadonlyMap<string, Key>;
  /** The path of its list, such as `lines:update`. */
  readonly list: string;
  readonly position: number;
  /** The index of its parent, if that is one of a batch. */
  readonly index?: number;
}

export interface ChildWrite {
  readonly parent: string;
  readonly collection: string;
  readonly isJunction: boolean;
  /** One for each record that was written, in order. */
  readonly items: readonly Item[];
}

/** Restates the error of a write to related records as one of their parent, with paths such as `lines:2:quantity`. */
export function childError(
  error: CoppiceError,
  { parent, collection, isJunction, items }: ChildWrite,
): CoppiceError {
  const isOwn = (error.collection ?? collection) === collection;
  const item: Item | undefined = items[items.length === 1 ? 0 : isOwn ? (error.index ?? -1) : -1];
  const index = item?.index;
  const path = item ? `${item.list}:${item.position}` : items[0].list;
  const problems = Object.entries(error.errors ?? {});
  const errors = Object.fromEntries(
    // A path cannot lead into a junction, and the caller may not be allowed to know its fields.
    problems.map(([field, problem]) =>
      isJunction
        ? [path, `cannot be linked, as a field of the link ${problem}`]
        : [`${path}:${field}`, problem],
    ),
  );
  const isAboutFields = problems.length > 0 && isOwn;
  if (isAboutFields && error.collection !== undefined && !hasOwnMessage(error))
    return recordError(error.code, parent, errors, error.cause, index);
  // The error of a handler's own write elsewhere keeps its fields, but its index would be taken for the parent's.
  if (problems.length > 0 && !isOwn) return Object.assign(error, { index });
  const problem =
    error instanceof StillReferencedError ? 'is still referred to by other records' : error.publicMessage;
  return withDetails(error, {
    errors: isAboutFields ? errors : { [path]: problem },
    collection: parent,
    index,
  });
}
