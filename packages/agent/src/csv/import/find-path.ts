import { getCollection, groupBy } from '@coppice/core';
import type { Subject } from '../../grammar/subject';
import { loosely } from '../cells/create-cell-reader';
import { unguardText } from '../cells/formulas';

const LONGEST_HEADER = 500;

/** Finds the path that a header names, exactly or but for letter case, blanks, hyphens and underscores. */
export function createPathFinder({
  catalog,
  collection,
  limits,
}: Subject): (header: string) => string | undefined {
  const looseNames = new Map<string, Map<string, string[]>>();

  function fieldNamed(owner: string, text: string): string | undefined {
    const { fields } = getCollection(catalog, owner).schema;
    const exact = [text, text.trim()].find(name => fields[name]);
    if (exact !== undefined) return exact;
    if (!looseNames.has(owner)) looseNames.set(owner, groupBy(Object.keys(fields), loosely));
    const alike = looseNames.get(owner)?.get(loosely(text));
    return alike?.length === 1 ? alike[0] : undefined;
  }

  function find(owner: string, text: string, depth: number): string | undefined {
    const { fields } = getCollection(catalog, owner).schema;
    const whole = fieldNamed(owner, text);
    if (whole !== undefined && fields[whole].type === 'Column') return whole;
    if (depth === limits.pathDepth) return undefined;
    // A name may hold a colon itself.
    for (const { index } of text.matchAll(/[:.]/g)) {
      const name = fieldNamed(owner, text.slice(0, index));
      const relation = name === undefined ? undefined : fields[name];
      if (!relation || relation.type === 'Column') continue;
      const rest = find(relation.foreignCollection, text.slice(index + 1), depth + 1);
      return rest && `${name}:${rest}`;
    }
    return undefined;
  }

  return header => (header.length > LONGEST_HEADER ? undefined : find(collection, unguardText(header), 0));
}
