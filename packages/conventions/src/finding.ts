import type { CollectionCustomizer } from '@coppice/customizer';

export const KINDS = [
  'relations',
  'polymorphic',
  'manyToMany',
  'timestamps',
  'lockVersions',
  'generatedValues',
  'softDelete',
  'secrets',
  'enums',
  'bookkeeping',
  'display',
] as const;

export type Kind = (typeof KINDS)[number];

type Method = Exclude<keyof CollectionCustomizer, 'name' | 'schema'>;

/** A call of one of a collection's customizer methods, or of the agent's `removeCollection`. */
export type Customization =
  | { [M in Method]: readonly [method: M, ...args: Parameters<CollectionCustomizer[M]>] }[Method]
  | readonly ['removeCollection'];

/** One inferred customization. It is plain data, so that applying it and printing it come to the same. */
export interface Finding {
  readonly kind: Kind;
  readonly collection: string;
  readonly call: Customization;
  /** Why it may be wrong. It is then not applied, and is printed as a comment. */
  readonly doubt?: string;
}
