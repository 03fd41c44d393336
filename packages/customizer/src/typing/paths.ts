// A path is checked by following it, one relation at a time. The paths of a schema are never enumerated: they
// are infinite, and even two relations deep a large schema has too many for the compiler.
import type { Loose, LooseRecord } from './loose';
import type { Absence, Fields, IsLoose, Loaders, Target, ToMany, ToOne, ValueOf } from './schema';

/**
 * Only a dependency may end in a loader, and only a filter's path in a to-many relation. A scalar path, as in a sort,
 * crosses none.
 */
type PathUse = 'dependency' | 'projection' | 'filter' | 'scalar';

type LastSegments<S, N, U> = (
  | keyof Fields<S, N>
  | (U extends 'dependency' ? keyof Loaders<S, N> : U extends 'filter' ? keyof ToMany<S, N> : never)
) &
  string;

type RelationNames<S, N, U> = (keyof ToOne<S, N> | (U extends 'scalar' ? never : keyof ToMany<S, N>)) &
  string;

/** `[relation, rest]`, or `[]`. A name may hold a colon itself, so each colon is tried in turn. */
type Split<Relations, P, Before extends string = ''> = P extends `${infer Head}:${infer Rest}`
  ? `${Before}${Head}` extends Relations
    ? [`${Before}${Head}`, Rest]
    : Split<Relations, Rest, `${Before}${Head}:`>
  : [];

/**
 * A valid path gives itself. An invalid one gives the valid names at the point where it fails, for errors and
 * completions.
 */
type Follow<S, N, P extends string, U, Before extends string = ''> = string extends P
  ? `${Before}${string}`
  : P extends LastSegments<S, N, U>
    ? `${Before}${P}`
    : Split<RelationNames<S, N, U>, P> extends [infer R extends string, infer Rest extends string]
      ? Follow<S, Target<S, N, R>, Rest, U, `${Before}${R}:`>
      : `${Before}${LastSegments<S, N, U> | `${RelationNames<S, N, U>}:`}`;

/** The type of a parameter that takes the paths `P`, which the compiler infers from the argument. */
export type Path<S, N, P extends string, U extends PathUse = 'scalar'> =
  IsLoose<S, N> extends true ? string : P extends Follow<S, N, P, U> ? P : NoInfer<Follow<S, N, P, U>>;

export type Projection<S, N, P extends string> = readonly Path<S, N, P, 'projection'>[];

export type FilterPath<S, N, P extends string> = Path<S, N, P, 'filter'>;

/** For places where there is no argument to infer from: a path is checked up to its first relation. */
export type AnyPath<S, N> =
  IsLoose<S, N> extends true
    ? string
    : LastSegments<S, N, 'scalar'> | `${RelationNames<S, N, 'scalar'>}:${string}`;

export type AnyFilterPath<S, N> =
  IsLoose<S, N> extends true
    ? string
    : LastSegments<S, N, 'filter'> | `${RelationNames<S, N, 'filter'>}:${string}`;

// Spelled out, because `unknown` would swallow the function type and leave its parameter untyped.
type Selector = ((subfields: Loose[]) => unknown) | NonNullable<unknown> | null | undefined;

export type DependencyList = readonly (string | { readonly [path: string]: Selector })[];

type CheckedDependency<S, N, D> = D extends string
  ? Path<S, N, D, 'dependency'>
  : keyof D extends Follow<S, N, keyof D & string, 'dependency'> | number
    ? D
    : NoSuchPath<Exclude<keyof D, Follow<S, N, keyof D & string, 'dependency'>>>;

/** No value has this type. It exists to put the wrong path into the compiler's error. */
interface NoSuchPath<P> {
  readonly noSuchPath: P;
}

/** Infers the list as a whole. Inferred item by item, an item with a selector function would be skipped. */
export type Dependencies<S, N, D extends DependencyList> =
  IsLoose<S, N> extends true
    ? readonly (string | { readonly [path: string]: unknown })[]
    : [D] extends [readonly CheckedDependency<S, N, D[number]>[]]
      ? D
      : NoInfer<readonly CheckedDependency<S, N, D[number]>[]>;

type PathsOf<D> = D extends string ? D : keyof D & string;

/** The record of a handler with these dependencies. */
export type Declared<S, N, D extends DependencyList> = Selected<S, N, PathsOf<D[number]>>;

/** `[name]` for a field, `[relation, rest]` for a longer path. */
type Divide<S, N, P> =
  P extends LastSegments<S, N, 'dependency'> ? [P] : Split<RelationNames<S, N, 'dependency'>, P>;

type Names<Parts> = Parts extends [infer Name extends string, ...unknown[]] ? Name : never;

type Rests<Parts, R> = Parts extends [R, infer Rest] ? Rest : never;

/** A record with the paths `P` and no others. Paths that are only known to be strings give a loose one. */
export type Selected<S, N, P> =
  IsLoose<S, N> extends true
    ? LooseRecord
    : string extends P
      ? LooseRecord
      : {
          [K in Names<Divide<S, N, P>>]: K extends keyof ToOne<S, N>
            ? Selected<S, Target<S, N, K>, Rests<Divide<S, N, P>, K>> | Absence<S, N, K>
            : K extends keyof ToMany<S, N>
              ? Selected<S, Target<S, N, K>, Rests<Divide<S, N, P>, K>>[]
              : ValueOf<S, N, K>;
        };

/** The value at the end of a scalar path. */
export type ValueAt<S, N, P> =
  IsLoose<S, N> extends true
    ? Loose
    : P extends LastSegments<S, N, 'scalar'>
      ? ValueOf<S, N, P>
      : Split<RelationNames<S, N, 'scalar'>, P> extends [infer R, infer Rest]
        ? ValueAt<S, Target<S, N, R>, Rest> | Absence<S, N, R>
        : Loose;

/** The groups of an aggregate's row, each under its whole path. */
export type Groups<S, N, P extends string> =
  IsLoose<S, N> extends true ? LooseRecord : { [K in P]: ValueAt<S, N, K> };
