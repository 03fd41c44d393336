import type { Row } from '@coppice/core';
import type { Part, Shape } from './shape';

type Node = Map<unknown, number | Node>;
type Token = (record: Row) => unknown;

export interface Distinct {
  /** The first record of each kind, in the order seen. */
  readonly records: Row[];
  /** Where a record, or one with the same values, stands in `records`. */
  readonly indexOf: (record: Row) => number;
}

/** Whether a column's objects are plain data from the database, which can be compared by content. */
export type IsStored = (collection: string, name: string) => boolean;

function tokenFor(collection: string, { name, nested, isMany }: Part, isStored: IsStored): Token {
  if (nested) {
    const { indexOf } = createDistinct(nested, isStored);
    if (isMany) return record => (record[name] as Row[]).map(indexOf).join();
    return record => (record[name] === null ? null : indexOf(record[name] as Row));
  }
  if (!isStored(collection, name)) return record => record[name];
  const firstWithContent = new Map<string, unknown>();
  return record => {
    const value = record[name];
    if (typeof value !== 'object' || value === null) return value;
    const content = Buffer.isBuffer(value) ? value.toString('base64') : JSON.stringify(value);
    if (!firstWithContent.has(content)) firstWithContent.set(content, value);
    return firstWithContent.get(content);
  };
}

/**
 * Tells records apart by the values in a shape, without hashing whole records: it is a tree of Maps, one
 * level for each value, in which a branch grows only where two records agree so far.
 */
export function createDistinct(shape: Shape, isStored: IsStored): Distinct {
  const tokens = shape.parts.map(part => tokenFor(shape.collection, part, isStored));
  if (tokens.length === 0) tokens.push(() => null);
  const root: Node = new Map();
  const records: Row[] = [];

  function indexOf(record: Row): number {
    let node = root;
    for (let depth = 0; ; depth++) {
      const token = tokens[depth](record);
      let found = node.get(token);
      if (found === undefined) {
        node.set(token, records.length);
        return records.push(record) - 1;
      }
      if (typeof found === 'number') {
        if (depth === tokens.length - 1) return found;
        found = new Map([[tokens[depth + 1](records[found]), found]]);
        node.set(token, found);
      }
      node = found;
    }
  }

  return { records, indexOf };
}
