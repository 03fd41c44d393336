import type { Step } from '../planner/plan-steps';
import type {
  Awaitable,
  Compatible,
  Delegated,
  Fitting,
  LookedUp,
  Lookup,
  MergedParams,
  NameOf,
  ParamsArgument,
  Selected,
  Selection,
  Stored,
  With,
  WithoutErrors,
} from './inference';

/** The last argument of every handler. */
export interface ModelContext<Params = unknown> {
  /** The selectors sent to this field, without `true` and duplicates. */
  readonly subfields: unknown[];
  /** The second argument of `load`. */
  readonly params: Params;
  /** The names of this field's dependencies that are switched on. */
  readonly dependencies: readonly string[];
}

/** One step of `Model.plan`. */
export interface ModelStep extends Step {
  kind: 'primary' | 'loader' | 'computed';
}

// `Chosen` alone would reject selector functions: the compiler infers it only after a first check without them.
type Dependencies<Fields, Chosen> = Chosen | NoInfer<Selection<Fields>>;

type Handler<Fields, Chosen extends readonly unknown[], Params, Result> = (
  record: Selected<Fields, Chosen>,
  context: ModelContext<Params>,
) => Result;

/**
 * An immutable set of fields. `Params` is what `load` takes, `Fields` what is defined so far, and `Expected`
 * what handlers may depend on ahead of its definition.
 */
export interface Model<Params, Fields, Expected = unknown> {
  readonly name: string;

  /**
   * Defines the field that lists the records. A complete model has exactly one.
   * @example model.primary('raw', ({ params }) => findUsers(params.ids))
   */
  primary<Name extends string, Value extends Fitting<With<Fields, Expected>, Name> | Error>(
    name: Name,
    load: (context: ModelContext<Params>) => Awaitable<readonly Value[]>,
  ): Model<Params, With<Fields, Record<Name, WithoutErrors<Value>>>, Expected>;

  /**
   * Defines a field that is looked up for all records in one call. A missing key gives null.
   * @example model.loader('profile', { dependencies: ['id'], key: user => user.id, load: profilesById })
   */
  loader<
    Name extends string,
    Key,
    Result extends Lookup<Fitting<With<Fields, Expected>, Name>>,
    const Chosen extends Selection<With<Fields, Expected>> = [],
  >(
    name: Name,
    options: {
      dependencies?: Dependencies<With<Fields, Expected>, Chosen>;
      key: Handler<With<Fields, Expected>, Chosen, Params, Key>;
      load: (keys: NonNullable<Awaited<Key>>[], context: ModelContext<Params>) => Awaitable<Result>;
    },
  ): Model<Params, With<Fields, Record<Name, LookedUp<Result>>>, Expected>;

  /**
   * Defines a field that is worked out for each record from its dependencies.
   * @example model.computed('shout', { dependencies: ['name'], compute: user => user.name.toUpperCase() })
   */
  computed<
    Name extends string,
    Value extends Fitting<With<Fields, Expected>, Name>,
    const Chosen extends Selection<With<Fields, Expected>> = [],
  >(
    name: Name,
    options: {
      dependencies?: Dependencies<With<Fields, Expected>, Chosen>;
      compute: Handler<With<Fields, Expected>, Chosen, Params, Awaitable<Value>>;
    },
  ): Model<Params, With<Fields, Record<Name, Stored<Value>>>, Expected>;

  /**
   * Defines a computed field for each of the named properties of the field `to`.
   * @example model.delegate(['bio'], { to: 'profile', prefix: true, allowNull: true }) // profileBio
   */
  delegate<
    To extends NameOf<With<Fields, Expected>>,
    Names extends NameOf<NonNullable<With<Fields, Expected>[To]>>,
    Prefix extends string | boolean = false,
    AllowNull extends boolean = false,
    Added = Delegated<
      NonNullable<With<Fields, Expected>[To]>,
      Names,
      Prefix extends true ? To : Prefix,
      AllowNull
    >,
  >(
    names: readonly Names[],
    options: { to: To; prefix?: Prefix; allowNull?: AllowNull; includeSubfields?: boolean } & NoInfer<
      Compatible<Added, With<Fields, Expected>>
    >,
  ): Model<Params, With<Fields, NoInfer<Added>>, Expected>;

  /**
   * Adds the fields of another model, which may be partial. They override those of the same name and kind.
   * @example const Admin = User.include(Greeting);
   */
  include<OtherParams, Added, OtherExpected>(
    other: Model<OtherParams, Added, OtherExpected> &
      NoInfer<Compatible<Added, With<Fields, Expected>> & Compatible<Fields, OtherExpected>>,
  ): Model<MergedParams<Params, OtherParams>, With<Fields, Added>, Expected & OtherExpected>;

  /**
   * Throws on a cycle, an unknown dependency, no primary loader or two. The first load does so too.
   * @example User.verify();
   */
  verify(): void;

  /**
   * The steps that a load of these fields would take, dependencies first. Runs no handler.
   * @example User.plan(['card']).map(step => step.name); // ['raw', 'name', 'card']
   */
  plan(fields: Selection<Fields>): ModelStep[];

  /**
   * Loads the records, with just these fields. Rejects if any record fails.
   * @example const users = await User.load(['name', { card: 'bio' }], { ids: [1, 2] });
   */
  load<const Chosen extends Selection<Fields>>(
    fields: Chosen,
    ...params: ParamsArgument<Params>
  ): Promise<Selected<Fields, Chosen>[]>;

  /**
   * Like `load`, but a record that fails gets its error, as in `Promise.allSettled`, and the others complete.
   * @example const [first] = await User.loadSettled(['card'], { ids }); // { status: 'fulfilled', value }
   */
  loadSettled<const Chosen extends Selection<Fields>>(
    fields: Chosen,
    ...params: ParamsArgument<Params>
  ): Promise<PromiseSettledResult<Selected<Fields, Chosen>>[]>;
}
