import { type Catalog, isToOne, type Projection, resolvePath, type Row } from '@coppice/core';

/** Paths as a tree: what to take from a record of `collection`, in the order in which it was asked for. */
export interface Shape {
  readonly collection: string;
  readonly parts: Part[];
}

export interface Part {
  readonly name: string;
  /** For a relation: what to take from its records. */
  readonly nested?: Shape;
  readonly isMany?: boolean;
}

export function shapeOf(catalog: Catalog, collection: string, paths: Projection): Shape {
  const root: Shape = { collection, parts: [] };
  for (const path of paths) {
    const { hops, name } = resolvePath(catalog, collection, path);
    let shape = root;
    for (const hop of hops) {
      let part = shape.parts.find(candidate => candidate.name === hop.name);
      if (!part) {
        part = {
          name: hop.name,
          nested: { collection: hop.relation.foreignCollection, parts: [] },
          isMany: !isToOne(hop.relation),
        };
        shape.parts.push(part);
      }
      shape = part.nested as Shape;
    }
    if (!shape.parts.some(part => part.name === name)) shape.parts.push({ name });
  }
  return root;
}

export type Copier = (record: Row) => Row;

/** Copies just a shape's parts out of records. `prototypeFor` gives each level of the copy its prototype. */
export function createCopier(
  shape: Shape,
  prototypeFor?: (shape: Shape, prefix: string) => object,
  prefix = '',
): Copier {
  const prototype = prototypeFor?.(shape, prefix);
  const parts = shape.parts.map(({ name, nested, isMany }) => ({
    name,
    isMany,
    copy: nested && createCopier(nested, prototypeFor, `${prefix}${name}:`),
  }));
  return record => {
    const result = prototype ? (Object.create(prototype) as Row) : {};
    for (const { name, isMany, copy } of parts) {
      const value = record[name];
      if (!copy || value === null) result[name] = value;
      else result[name] = isMany ? (value as Row[]).map(copy) : copy(value as Row);
    }
    return result;
  };
}
