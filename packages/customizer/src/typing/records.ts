import type { Loose, LooseRecord } from './loose';
import type { Selected } from './paths';
import type {
  Absence,
  Computed,
  Fields,
  IsLoose,
  PrimaryKey,
  Read,
  ReadOnly,
  Target,
  ToMany,
  ToOne,
} from './schema';

/** What `create` gives back. */
export type StoredRecord<S, N> = Selected<S, N, Exclude<keyof Fields<S, N>, Computed<S, N>>>;

/** Every field of a collection, and its to-one relations to any depth. */
export type WholeRecord<S = Loose, N = Loose> =
  IsLoose<S, N> extends true
    ? LooseRecord
    : {
        [K in keyof Fields<S, N> | keyof ToOne<S, N>]: K extends keyof Fields<S, N>
          ? Read<Fields<S, N>[K]>
          : WholeRecord<S, Target<S, N, K>> | Absence<S, N, K>;
      };

/** A record whose projection is not known. */
export type PartialRecord<S = Loose, N = Loose> =
  IsLoose<S, N> extends true
    ? LooseRecord
    : {
        [K in keyof Fields<S, N> | keyof ToOne<S, N>]?: K extends keyof Fields<S, N>
          ? Read<Fields<S, N>[K]>
          : PartialRecord<S, Target<S, N, K>> | Absence<S, N, K>;
      };

type Writable<S, N> = Exclude<keyof Fields<S, N>, ReadOnly<S, N>> | keyof ToOne<S, N> | keyof ToMany<S, N>;

type KeyFields<S, N> = Pick<Fields<S, N>, PrimaryKey<S, N> & keyof Fields<S, N>>;

/** The value of a simple key, or the values of any key as a list or an object. */
type KeyOf<S, N> = KeyFields<S, N> | KeyFields<S, N>[keyof KeyFields<S, N>] | readonly Loose[];

interface ToManyPatch<S, N> {
  readonly create?: readonly PatchOf<S, N>[];
  readonly update?: readonly (PatchOf<S, N> & KeyFields<S, N>)[];
  readonly delete?: readonly KeyOf<S, N>[];
  readonly link?: readonly KeyOf<S, N>[];
  readonly unlink?: readonly KeyOf<S, N>[];
}

type PatchOf<S, N> = {
  [K in Writable<S, N>]?: K extends keyof Fields<S, N>
    ? Read<Fields<S, N>[K]>
    : K extends keyof ToMany<S, N>
      ? ToManyPatch<S, Target<S, N, K>> | readonly PatchOf<S, Target<S, N, K>>[]
      : PatchOf<S, Target<S, N, K>> | Absence<S, N, K>;
};

/**
 * Values for some of a collection's fields, and patches for its relations. Only in a new record may a to-many
 * relation hold a bare list.
 *
 * @example
 * const patch: Patch<Schema, 'customer'> = { job: 'pilot', portfolio: { title: 'Flights' } };
 */
export type Patch<S = Loose, N = Loose> = IsLoose<S, N> extends true ? LooseRecord : PatchOf<S, N>;

type NewRecordsIn<T> = T extends readonly (infer Item)[] | { readonly create?: readonly (infer Item)[] }
  ? Item
  : never;

/** The paths in a patch that lead to no field which can be written. */
type UnwritablePaths<S, N, T> = T extends object
  ? string extends keyof T
    ? never
    : // A full `Patch` type is infinitely recursive and has no wrong paths, so stop here.
      Writable<S, N> extends keyof T
      ? Exclude<keyof T, Writable<S, N>>
      : {
          [K in keyof T & string]: K extends keyof ToOne<S, N>
            ? `${K}:${UnwritablePaths<S, Target<S, N, K>, T[K]> & string}`
            : K extends keyof ToMany<S, N>
              ? `${K}:${UnwritablePaths<S, Target<S, N, K>, NewRecordsIn<T[K]>> & string}`
              : Exclude<K, Writable<S, N>>;
        }[keyof T & string]
  : never;

interface CannotWrite<Paths> {
  readonly cannotWrite: Paths;
}

/**
 * TypeScript allows excess keys in a function's result, so infer the handler's result and search it for them.
 */
export type ExactPatch<S, N, Result> = [UnwritablePaths<S, N, Awaited<Result>>] extends [never]
  ? Result
  : NoInfer<CannotWrite<UnwritablePaths<S, N, Awaited<Result>>>>;
