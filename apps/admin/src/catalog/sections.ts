import { attributesNamed } from './attributes';
import type { Attribute, Collection } from './catalog';

export interface Section<T> {
  /** Undefined if it is the only part, and the application has not named it. */
  title?: string;
  attributes: T[];
  /** It holds what no declared section names. */
  isRest?: boolean;
}

/** Shares attributes out among the collection's sections. A section that gets none is left out. */
export function intoSections<T extends Attribute>(
  collection: Collection,
  attributes: readonly T[],
): Section<T>[] {
  const rest = new Map(attributes.map(attribute => [attribute.name, attribute]));

  function take({ name }: Attribute): T[] {
    const attribute = rest.get(name);
    rest.delete(name);
    return attribute ? [attribute] : [];
  }

  const declared = (collection.display?.sections ?? [])
    .map(({ title, fields }) => ({ title, attributes: attributesNamed(collection, fields).flatMap(take) }))
    .filter(section => section.attributes.length > 0);
  if (rest.size === 0) return declared;
  const title = declared.length > 0 ? 'Other' : undefined;
  return [...declared, { title, attributes: [...rest.values()], isRest: true }];
}
