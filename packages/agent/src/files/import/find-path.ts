import { getCollection, groupBy } from '@coppice/core';
import type { ParseContext } from '../../grammar/parse-context';
import { normalizeName } from '../cells/create-cell-reader';
import { unescapeFormula } from '../cells/formulas';

const MAX_HEADER_LENGTH = 500;

/**
 * Returns a function that finds the field path that a header names: exactly, or else ignoring letter case,
 * spaces, hyphens and underscores.
 */
export function createPathFinder({
  catalog,
  collection,
  limits,
}: ParseContext): (header: string) => string | undefined {
  const normalizedNames = new Map<string, Map<string, string[]>>();

  function fieldNamed(owner: string, text: string): string | undefined {
    const { fields } = getCollection(catalog, owner).schema;
    const exact = [text, text.trim()].find(name => fields[name]);
    if (exact !== undefined) return exact;
    if (!normalizedNames.has(owner)) normalizedNames.set(owner, groupBy(Object.keys(fields), normalizeName));
    const alike = normalizedNames.get(owner)?.get(normalizeName(text));
    return alike?.length === 1 ? alike[0] : undefined;
  }

  function find(owner: string, text: string, depth: number): string | undefined {
    const { fields } = getCollection(catalog, owner).schema;
    const whole = fieldNamed(owner, text);
    if (whole !== undefined && fields[whole].type === 'Column') return whole;
    if (depth === limits.pathDepth) return undefined;
    // Try each separator in turn, since a field's name may itself contain one.
    for (const { index } of text.matchAll(/[:.]/g)) {
      const name = fieldNamed(owner, text.slice(0, index));
      const relation = name === undefined ? undefined : fields[name];
      if (!relation || relation.type === 'Column') continue;
      const rest = find(relation.foreignCollection, text.slice(index + 1), depth + 1);
      return rest && `${name}:${rest}`;
    }
    return undefined;
  }

  return header =>
    header.length > MAX_HEADER_LENGTH ? undefined : find(collection, unescapeFormula(header), 0);
}
