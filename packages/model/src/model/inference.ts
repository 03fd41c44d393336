// The type arithmetic behind `Model`. Throughout, a `Fields` type maps each field's name to its value.

export type Awaitable<T> = T | PromiseLike<T>;

export type NameOf<Fields> = keyof Fields & string;

// Spelled out, because `unknown` would swallow the function type and leave its parameter untyped.
type Selector =
  | ((subfields: unknown[]) => unknown)
  | string
  | number
  | bigint
  | boolean
  | symbol
  | object
  | null
  | undefined;

/** A list of fields, each a name or `{ name: selectors }`: what `load` and `dependencies` take. */
export type Selection<Fields> = readonly (
  | NameOf<Fields>
  | ([keyof Fields] extends [never]
      ? never
      : { readonly [K in keyof Fields]?: Selector | readonly Selector[] })
)[];

/**
 * `T` without the name of the alias that made it. Editors then show plain fields, and a project that emits
 * declarations for its models needs no access to the types in this file.
 */
type Unnamed<T> = [T] extends [infer Same] ? Same : never;

type NamesIn<Item> = Item extends string ? Item : keyof Item;

/** A record with just the fields that `Chosen` names. */
export type Selected<Fields, Chosen extends readonly unknown[]> = Unnamed<{
  [K in NamesIn<Chosen[number]> & keyof Fields]: Fields[K];
}>;

/** Adds fields. A name keeps the type it was first defined with, since handlers were checked against it. */
export type With<Fields, Added> = Unnamed<Fields & { [K in Exclude<keyof Added, keyof Fields>]: Added[K] }>;

/** What a definition of `Name` has to produce: anything, unless it overrides or was expected. */
export type Fitting<Fields, Name> = Name extends keyof Fields
  ? Fields[Name] | (null extends Fields[Name] ? undefined : never)
  : unknown;

type Misfits<Given, Wanted> = {
  [K in keyof Given & keyof Wanted]: Given[K] extends Wanted[K] ? never : K;
}[keyof Given & keyof Wanted];

/** Adds nothing to a parameter's type, unless a field of `Given` does not fit its namesake in `Wanted`. */
export type Compatible<Given, Wanted> = [Misfits<Given, Wanted>] extends [never]
  ? unknown
  : { fieldWithIncompatibleType: Misfits<Given, Wanted> };

export type Stored<Value> = Value extends undefined ? null : Value;

// `stack` tells a real error from data that merely has a `name` and a `message`.
export type WithoutErrors<Value> = Value extends Error
  ? 'stack' extends keyof Value
    ? never
    : Value
  : Value;

export type Lookup<Value> = null extends Value
  ? ReadonlyMap<unknown, Value | Error> | Readonly<Record<string, Value | Error>>
  : { loadedFieldMustAllowNull: never };

export type LookedUp<Result> = Unnamed<
  Stored<WithoutErrors<
    Result extends ReadonlyMap<unknown, infer Value> ? Value : Result[keyof Result]
  > | null>
>;

type Prefixed<Name extends string, Prefix> = Prefix extends `${string}_`
  ? `${Prefix}${Name}`
  : Prefix extends string
    ? `${Prefix}${Capitalize<Name>}`
    : Name;

export type Delegated<Target, Names extends NameOf<Target>, Prefix, AllowNull> = {
  [K in Names as Prefixed<K, Prefix>]: Stored<Target[K]> | (true extends AllowNull ? null : never);
};

/** The load parameters of two merged models. One that declared none leaves the other's as they are. */
export type MergedParams<A, B> = string extends keyof B ? A : string extends keyof A ? B : A & B;

export type ParamsArgument<Params> =
  Record<never, never> extends Params ? [params?: Params] : [params: Params];
